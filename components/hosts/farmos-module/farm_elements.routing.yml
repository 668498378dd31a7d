farm_elements.settings:
  path: /setup/farm-elements
  defaults:
    _title: Farm Elements
    _form: \Drupal\farm_elements\Form\ClientForm
  requirements:
    _permission: administer consumer entities
