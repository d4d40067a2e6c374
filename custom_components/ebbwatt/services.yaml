hold:
  fields:
    mode:
      required: true
      example: standby
      selector:
        select:
          translation_key: mode
          options:
            - standby
            - zero
            - zero_charge_only
            - zero_discharge_only
            - to_full
    duration:
      required: true
      example: "02:00:00"
      selector:
        duration:
          enable_day: true
resume:
get_plan:
