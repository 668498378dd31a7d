block.settings.farm_elements_log_form:
  type: block_settings
  label: Log form block
  mapping:
    log_type:
      type: string
      label: Log type
    fields:
      type: string
      label: Fields
    assets_only:
      type: boolean
      label: Only on the page of an asset
