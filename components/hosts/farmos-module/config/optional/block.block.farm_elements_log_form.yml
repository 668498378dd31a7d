langcode: en
status: true
dependencies:
  module:
    - farm_elements
  theme:
    - gin
id: farm_elements_log_form
theme: gin
region: content
weight: 10
provider: null
plugin: farm_elements_log_form
settings:
  id: farm_elements_log_form
  label: Add a log
  label_display: visible
  provider: farm_elements
  log_type: ''
  fields: ''
  assets_only: true
visibility: {}
