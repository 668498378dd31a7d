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

farm_elements.assets:
  title: Find and move assets
  description: Search the assets, see them by place or on a map, and act on several at once.
  parent: farm.records
  route_name: farm_elements.assets
  weight: 48

farm_elements.totals:
  title: Totals
  description: Harvests, rain and inputs, added up and drawn.
  parent: farm.records
  route_name: farm_elements.totals
  weight: 49
