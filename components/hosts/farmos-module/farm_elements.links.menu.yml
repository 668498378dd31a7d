farm_elements.settings:
  title: Farm Elements
  description: Let the browser extension, the app and other sites sign in to this farm.
  parent: farm.setup
  route_name: farm_elements.settings
  weight: 98
