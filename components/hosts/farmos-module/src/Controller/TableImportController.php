<?php

declare(strict_types=1);

namespace Drupal\farm_elements\Controller;

use Drupal\Core\Access\AccessResult;
use Drupal\Core\Controller\ControllerBase;
use Drupal\Core\Session\AccountInterface;

/**
 * The page on which a table becomes logs or assets.
 */
final class TableImportController extends ControllerBase {

  public function access(AccountInterface $account): AccessResult {
    $logs = $this->entityTypeManager()->getAccessControlHandler('log');
    $types = array_keys($this->entityTypeManager()->getStorage('log_type')->loadMultiple());
    $may_create = array_filter($types, fn ($type) => $logs->createAccess($type, $account));
    return AccessResult::allowedIf((bool) $may_create)->cachePerPermissions();
  }

  public function page(): array {
    return [
      '#attached' => ['library' => ['farm_elements/elements']],
      'import' => ['#type' => 'html_tag', '#tag' => 'farm-table-import'],
      // An import is sent only while a page with the elements is open, and this shows how far that is.
      'status' => ['#type' => 'html_tag', '#tag' => 'farm-sync-status'],
    ];
  }

}
