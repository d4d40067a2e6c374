# Our own account against Home Assistant's rules. Only core integrations are rated; we claim no rating.
rules:
  # Bronze
  action-setup: done
  appropriate-polling: done
  brands:
    status: done
    comment: The icon ships in brand/, as it does for a custom integration.
  common-modules: done
  config-flow-test-coverage: done
  config-flow: done
  dependency-transparency: done
  docs-actions: done
  docs-conditions:
    status: exempt
    comment: There are no conditions.
  docs-high-level-description: done
  docs-installation-instructions: done
  docs-removal-instructions: done
  docs-triggers:
    status: exempt
    comment: There are no triggers.
  entity-event-setup: done
  entity-unique-id: done
  has-entity-name: done
  runtime-data: done
  test-before-configure:
    status: done
    comment: |
      Devices, sensors and the token are checked. An outage of a price service does not block set-up.
  test-before-setup:
    status: exempt
    comment: |
      Waiting for prices or devices would leave the battery in whatever mode it had. The entry loads,
      uses the safe mode, and raises a repair. Only unusable settings stop it.
  unique-config-entry: done

  # Silver
  action-exceptions: done
  config-entry-unloading: done
  docs-configuration-parameters: done
  docs-installation-parameters: done
  entity-unavailable:
    status: done
    comment: |
      Sensors are unavailable when the controller fails, and unknown when one value is missing. The
      control switch and the strategy stay available, since they are the way out.
  integration-owner:
    status: todo
    comment: The project has no public address or owner yet.
  log-when-unavailable: done
  parallel-updates: done
  reauthentication-flow: done
  test-coverage: done

  # Gold
  devices: done
  diagnostics: done
  discovery-update-info:
    status: exempt
    comment: Hardware is reached through other integrations, which keep its address.
  discovery:
    status: exempt
    comment: Other integrations discover the hardware. Set-up finds HomeWizard's among their entries.
  docs-data-update: done
  docs-examples: done
  docs-known-limitations: done
  docs-supported-devices: done
  docs-supported-functions: done
  docs-troubleshooting: done
  docs-use-cases: done
  dynamic-devices:
    status: exempt
    comment: The owner says which devices are steered, since nothing links a battery to its meter.
  entity-category: done
  entity-device-class: done
  entity-disabled-by-default:
    status: exempt
    comment: The less used sensors are diagnostic and change about once a day, so they stay enabled.
  entity-translations: done
  exception-translations: done
  icon-translations: done
  reconfiguration-flow: done
  repair-issues: done
  stale-devices:
    status: done
    comment: A machine's device goes with its subentry.

  # Platinum
  async-dependency: done
  inject-websession: done
  strict-typing: done
