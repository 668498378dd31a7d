elements:
  js:
    # It loads its other parts from beside itself, so it must not be aggregated.
    js/farm-elements.js: { attributes: { type: module }, preprocess: false, minified: true }
  css:
    theme:
      css/gin.css: {}
  drupalSettings:
    # Filled in by farm_elements_js_settings_alter().
    farmElements: {}
  dependencies:
    - core/drupalSettings
