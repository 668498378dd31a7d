farm_elements.settings:
  title: Farm Elements
  description: Let the browser extension, the app and other sites sign in to this farm.
  parent: farm.setup
  route_name: farm_elements.settings
  weight: 98

farm_elements.table_import:
  title: Import a table
  description: Turn a spreadsheet, a report or pasted cells into logs or assets.
  parent: farm.records
  route_name: farm_elements.table_import
  weight: 50
