name: Farm Elements
description: Forms, pickers and lists that work with a poor connection, for farmOS's own pages and for themes.
type: module
package: farmOS Contrib
core_version_requirement: ^10 || ^11
configure: farm_elements.settings
dependencies:
  - drupal:block
  - farm:farm_api
  - log:log
