<?php

declare(strict_types=1);

namespace Drupal\farm_elements\Plugin\Block;

use Drupal\Component\Serialization\Json;
use Drupal\Core\Access\AccessResult;
use Drupal\Core\Block\Attribute\Block;
use Drupal\Core\Block\BlockBase;
use Drupal\Core\Entity\EntityInterface;
use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\Core\Form\FormStateInterface;
use Drupal\Core\Plugin\ContainerFactoryPluginInterface;
use Drupal\Core\Routing\RouteMatchInterface;
use Drupal\Core\Session\AccountInterface;
use Drupal\Core\StringTranslation\TranslatableMarkup;
use Symfony\Component\DependencyInjection\ContainerInterface;

/**
 * A log form. On an asset's page, that asset is picked.
 *
 * Drupal 10.1 reads the annotation, and later versions the attribute.
 *
 * @Block(
 *   id = "farm_elements_log_form",
 *   admin_label = @Translation("Log form"),
 * )
 */
#[Block(id: 'farm_elements_log_form', admin_label: new TranslatableMarkup('Log form'))]
final class LogFormBlock extends BlockBase implements ContainerFactoryPluginInterface {

  protected RouteMatchInterface $routeMatch;

  protected EntityTypeManagerInterface $entityTypeManager;

  public static function create(ContainerInterface $container, array $configuration, $plugin_id, $plugin_definition): static {
    $block = new static($configuration, $plugin_id, $plugin_definition);
    $block->routeMatch = $container->get('current_route_match');
    $block->entityTypeManager = $container->get('entity_type.manager');
    return $block;
  }

  public function defaultConfiguration(): array {
    return ['log_type' => '', 'fields' => '', 'assets_only' => FALSE];
  }

  public function blockForm($form, FormStateInterface $form_state): array {
    $form['log_type'] = [
      '#type' => 'select',
      '#title' => $this->t('Log type'),
      '#options' => array_map(fn ($type) => $type->label(), $this->logTypes()),
      '#empty_option' => $this->t('The user chooses'),
      '#default_value' => $this->configuration['log_type'],
    ];
    $form['fields'] = [
      '#type' => 'textfield',
      '#title' => $this->t('Fields'),
      '#description' => $this->t('Machine names in order, such as <code>notes asset image</code>. Leave it empty for all.'),
      '#maxlength' => 1024,
      '#default_value' => $this->configuration['fields'],
    ];
    $form['assets_only'] = [
      '#type' => 'checkbox',
      '#title' => $this->t('Only on the page of an asset'),
      '#default_value' => $this->configuration['assets_only'],
    ];
    return $form;
  }

  public function blockSubmit($form, FormStateInterface $form_state): void {
    $this->configuration['log_type'] = (string) $form_state->getValue('log_type');
    $this->configuration['fields'] = trim($form_state->getValue('fields'));
    $this->configuration['assets_only'] = (bool) $form_state->getValue('assets_only');
  }

  protected function blockAccess(AccountInterface $account): AccessResult {
    $logs = $this->entityTypeManager->getAccessControlHandler('log');
    $types = array_filter([$this->configuration['log_type']]) ?: array_keys($this->logTypes());
    $may_create = array_filter($types, fn ($type) => $logs->createAccess($type, $account));
    $belongs = !$this->configuration['assets_only'] || $this->routeMatch->getRouteName() === 'entity.asset.canonical';
    return AccessResult::allowedIf($may_create && $belongs)->addCacheContexts(['route.name', 'user.permissions']);
  }

  public function build(): array {
    $asset = $this->routeMatch->getParameter('asset');
    $defaults = $asset instanceof EntityInterface
      ? Json::encode(['asset' => [['type' => 'asset--' . $asset->bundle(), 'id' => $asset->uuid()]]])
      : NULL;
    return [
      '#attributes' => ['class' => ['farm-elements-block']],
      '#attached' => ['library' => ['farm_elements/elements']],
      '#cache' => ['contexts' => ['route']],
      'form' => [
        '#type' => 'html_tag',
        '#tag' => 'farm-log-form',
        '#attributes' => array_filter([
          'type' => $this->configuration['log_type'],
          'fields' => $this->configuration['fields'],
          'defaults' => $defaults,
        ]),
      ],
    ];
  }

  private function logTypes(): array {
    return $this->entityTypeManager->getStorage('log_type')->loadMultiple();
  }

}
