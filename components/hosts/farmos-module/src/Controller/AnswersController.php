<?php

declare(strict_types=1);

namespace Drupal\farm_elements\Controller;

use Drupal\Core\Controller\ControllerBase;
use Drupal\Core\Entity\EntityInterface;

/**
 * The pages that tell what the farm holds.
 */
final class AnswersController extends ControllerBase {

  public function assets(): array {
    return $this->pageWith('farm-asset-list');
  }

  public function card(EntityInterface $asset): array {
    return $this->pageWith('farm-asset-card', ['record-id' => $asset->uuid()]);
  }

  public function totals(): array {
    $page = $this->pageWith('farm-chart', ['type' => 'harvest', 'from' => date('Y') . '-01-01']);
    // It starts with this year, so it must not be kept into the next.
    return $page + ['#cache' => ['max-age' => 0]];
  }

  private function pageWith(string $tag, array $attributes = []): array {
    return [
      '#attached' => ['library' => ['farm_elements/elements']],
      'element' => ['#type' => 'html_tag', '#tag' => $tag, '#attributes' => $attributes],
      'status' => ['#type' => 'html_tag', '#tag' => 'farm-sync-status'],
    ];
  }

}
