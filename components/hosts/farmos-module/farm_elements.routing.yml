farm_elements.settings:
  path: /setup/farm-elements
  defaults:
    _title: Farm Elements
    _form: \Drupal\farm_elements\Form\ClientForm
  requirements:
    _permission: administer consumer entities

farm_elements.table_import:
  path: /farm-elements/import
  defaults:
    _title: Import a table
    _controller: \Drupal\farm_elements\Controller\TableImportController::page
  requirements:
    _custom_access: \Drupal\farm_elements\Controller\TableImportController::access
