farm_elements.card:
  title: Card
  route_name: farm_elements.card
  base_route: entity.asset.canonical
  weight: 1
