<?php

declare(strict_types=1);

namespace Drupal\farm_elements\Form;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\Core\Extension\ModuleHandlerInterface;
use Drupal\Core\Form\FormBase;
use Drupal\Core\Form\FormStateInterface;
use Symfony\Component\DependencyInjection\ContainerInterface;

/**
 * Registers the OAuth client for the extension, the app and other sites.
 *
 * The client itself is the only record, so it can be edited in either place.
 */
final class ClientForm extends FormBase {

  /**
   * What the elements sign in with unless they are told otherwise.
   */
  private const CLIENT_ID = 'farm';

  /**
   * Extensions are sent back to these hosts, but make no requests from them.
   */
  private const EXTENSION_HOSTS = '/\.(chromiumapp\.org|extensions\.allizom\.org)$/';

  protected EntityTypeManagerInterface $entityTypeManager;

  protected ModuleHandlerInterface $moduleHandler;

  public static function create(ContainerInterface $container): static {
    $form = new static();
    $form->entityTypeManager = $container->get('entity_type.manager');
    $form->moduleHandler = $container->get('module_handler');
    return $form;
  }

  public function getFormId(): string {
    return 'farm_elements_client';
  }

  public function buildForm(array $form, FormStateInterface $form_state): array {
    $client = $this->moduleHandler->moduleExists('simple_oauth') ? $this->client() : NULL;
    if (!$client?->hasField('allowed_origins')) {
      return ['#markup' => $this->t('OAuth is off. The elements on this farm’s own pages work without it. For the app and other sites, install the module <em>farmOS API OAuth2 Server</em> (farm_api_oauth).')];
    }
    if ($client->get('confidential')->value) {
      return ['#markup' => $this->t('The client %id is confidential, and a browser cannot keep its secret. Give it another id, or make a public client and name that in the app and on other sites.', ['%id' => self::CLIENT_ID])];
    }
    if (!$this->config('simple_oauth.settings')->get('private_key')) {
      $this->messenger()->addWarning($this->t('Nobody can sign in until Simple OAuth has keys. Generate them in its settings.'));
    }
    $form['about']['#markup'] = '<p>' . $this->t('The browser extension, the app and other sites sign in with the OAuth client %id. Scripts on each site that you list can do whatever the person who signs in there can.', ['%id' => self::CLIENT_ID]) . '</p>';
    $form['addresses'] = [
      '#type' => 'textarea',
      '#title' => $this->t('Addresses'),
      '#description' => $this->t('One on each line: the address of the app, of each page with the elements on it or its site’s callback page, and the redirect address that the extension’s settings show.'),
      '#default_value' => implode("\n", self::values($client, 'redirect')),
      '#required' => TRUE,
    ];
    $form['actions'] = ['#type' => 'actions'];
    $form['actions']['submit'] = [
      '#type' => 'submit',
      '#button_type' => 'primary',
      '#value' => $client->isNew() ? $this->t('Register the client') : $this->t('Save'),
    ];
    $form['note']['#markup'] = $client->isNew() ? '' : '<p>' . $this->t('After a change, everyone who uses this client has to sign in again. Their unsent records are kept.') . '</p>';
    return $form;
  }

  public function validateForm(array &$form, FormStateInterface $form_state): void {
    $known = self::values($this->client(), 'redirect');
    $addresses = [];
    foreach (preg_split('/[\s\x{FEFF}\x{200B}]+/u', $form_state->getValue('addresses'), -1, PREG_SPLIT_NO_EMPTY) as $typed) {
      $address = in_array($typed, $known, TRUE) ? $typed : self::asBrowsersSendIt($typed);
      if ($address === NULL || strlen($address) > 255) {
        $form_state->setErrorByName('addresses', $this->t('%address is not a web address of at most 255 plain characters, such as https://example.com/app/.', ['%address' => $typed]));
      }
      $addresses[] = $address;
    }
    $form_state->set('addresses', array_values(array_unique($addresses)));
  }

  public function submitForm(array &$form, FormStateInterface $form_state): void {
    $client = $this->client();
    $before = $client->toArray();
    $addresses = $form_state->get('addresses');
    // An origin that was listed by hand, with no redirect of its own, stays.
    $by_hand = array_diff(self::values($client, 'allowed_origins'), self::origins(self::values($client, 'redirect')));
    $client->set('allowed_origins', array_values(array_unique([...$by_hand, ...self::origins($addresses)])));
    $client->set('redirect', $addresses);
    $client->set('grant_types', array_values(array_unique([...self::values($client, 'grant_types'), 'authorization_code', 'refresh_token'])));
    // Saving a client revokes its tokens.
    if ($client->toArray() != $before) {
      $client->save();
    }
    $this->messenger()->addStatus($this->t('The client is registered.'));
  }

  private function client(): ContentEntityInterface {
    $storage = $this->entityTypeManager->getStorage('consumer');
    return current($storage->loadByProperties(['client_id' => self::CLIENT_ID])) ?: $storage->create([
      'client_id' => self::CLIENT_ID,
      'label' => 'Farm Elements',
      'confidential' => FALSE,
      'pkce' => TRUE,
      'third_party' => FALSE,
      'access_token_expiration' => 3600,
    ]);
  }

  private static function values(ContentEntityInterface $client, string $field): array {
    return array_column($client->get($field)->getValue(), 'value');
  }

  /**
   * Redirects and origins are compared letter for letter.
   */
  private static function asBrowsersSendIt(string $typed): ?string {
    $parts = parse_url(str_contains($typed, '://') ? $typed : "https://$typed");
    $scheme = strtolower($parts['scheme'] ?? '');
    $usual_port = ['http' => 80, 'https' => 443][$scheme] ?? NULL;
    if (!$usual_port || isset($parts['user']) || preg_match('/[^!-~]/', $typed) || !preg_match('/^([\w.-]+|\[[\da-f:]+])$/i', $parts['host'] ?? '')) {
      return NULL;
    }
    $port = ($parts['port'] ?? $usual_port) === $usual_port ? '' : ':' . $parts['port'];
    return "$scheme://" . strtolower($parts['host']) . $port . ($parts['path'] ?? '/');
  }

  private static function origins(array $addresses): array {
    $origins = array_map(fn ($address) => preg_match('~^https?://[^/?#]+~', $address, $match) ? $match[0] : '', $addresses);
    return preg_grep(self::EXTENSION_HOSTS, array_filter($origins), PREG_GREP_INVERT);
  }

}
