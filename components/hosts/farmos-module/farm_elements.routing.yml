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

farm_elements.assets:
  path: /farm-elements/assets
  defaults:
    _title: Find and move assets
    _controller: \Drupal\farm_elements\Controller\AnswersController::assets
  requirements:
    _user_is_logged_in: 'TRUE'

farm_elements.totals:
  path: /farm-elements/totals
  defaults:
    _title: Totals
    _controller: \Drupal\farm_elements\Controller\AnswersController::totals
  requirements:
    _user_is_logged_in: 'TRUE'

farm_elements.card:
  path: /asset/{asset}/card
  defaults:
    _title: Card
    _controller: \Drupal\farm_elements\Controller\AnswersController::card
  requirements:
    _entity_access: asset.view
    asset: \d+
  options:
    parameters:
      asset:
        type: entity:asset
