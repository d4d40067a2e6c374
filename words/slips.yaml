# Slips of unit. In a form, the placeholder holds what was entered and what was meant: 2 → 0.02.
config:
  error: &questions
    slip_cents:
      en: 'This looks like cents, and the field takes whole units of your currency: {cents}. Correct
        it, or submit again to keep it.'
      nl: 'Dit lijkt een bedrag in centen, en het veld rekent in hele eenheden van je munt: {cents}.
        Pas het aan, of verzend opnieuw om het zo te laten.'
    slip_per_mwh:
      en: 'This looks like an amount per MWh, and the field is per kWh: {per_mwh}. Correct it, or
        submit again to keep it.'
      nl: 'Dit lijkt een bedrag per MWh, en het veld is per kWh: {per_mwh}. Pas het aan, of verzend
        opnieuw om het zo te laten.'
    slip_fraction:
      en: 'This looks like a fraction, and the field is in percent: {fraction}%. Correct it, or
        submit again to keep it.'
      nl: 'Dit lijkt een fractie, en het veld is in procenten: {fraction}%. Pas het aan, of verzend
        opnieuw om het zo te laten.'
    slip_kilowatts:
      en: 'This looks like kW, and the field is in W: {kilowatts} W. Correct it, or submit again to
        keep it.'
      nl: 'Dit lijkt kW, en het veld is in W: {kilowatts} W. Pas het aan, of verzend opnieuw om het
        zo te laten.'
    slip_amperes:
      en: 'This looks like the amperes of a fuse, and the field is in W: {amperes} W on one phase,
        or three times that on three. If you meant kW, multiply by 1000. Correct it, or submit again
        to keep it.'
      nl: 'Dit lijkt het aantal ampère van een zekering, en het veld is in W: {amperes} W op één
        fase, of drie keer zoveel op drie. Bedoel je kW, vermenigvuldig dan met 1000. Pas het aan,
        of verzend opnieuw om het zo te laten.'
    slip_watt_hours:
      en: 'This looks like Wh, and the field is in kWh: {watt_hours} kWh. Correct it, or submit
        again to keep it.'
      nl: 'Dit lijkt Wh, en het veld is in kWh: {watt_hours} kWh. Pas het aan, of verzend opnieuw om
        het zo te laten.'
    slip_inverse_rate:
      en: 'This looks like the rate the other way round. The field is what one euro costs:
        {inverse_rate}. Correct it, or submit again to keep it.'
      nl: 'Dit lijkt de omgekeerde koers. Het veld is wat één euro kost: {inverse_rate}. Pas het
        aan, of verzend opnieuw om het zo te laten.'
    slip_refused:
      en: 'This is too low, and looks like kW for W or a fraction for a percentage: {refused}.'
      nl: 'Dit is te laag, en lijkt kW in plaats van W of een fractie in plaats van procenten: {refused}.'
    too_low:
      en: 'This is below the lowest value: {too_low}.'
      nl: 'Dit ligt onder de laagste waarde: {too_low}.'
options:
  error: *questions
config_subentries:
  equipment:
    error: *questions

core:
  slip:
    cents:
      en: '{key} is {given:.10g}, which looks like cents. If so, it should be {meant:.10g}.'
      nl: '{key} is {given:.10g}, en dat lijkt een bedrag in centen. Dan moet het {meant:.10g}
        zijn.'
    per_mwh:
      en: '{key} is {given:.10g}, which looks like an amount per MWh. If so, it should be
        {meant:.10g}.'
      nl: '{key} is {given:.10g}, en dat lijkt een bedrag per MWh. Dan moet het {meant:.10g} zijn.'
    fraction:
      en: '{key} is {given:.10g}, which looks like a percentage that was divided by 100 twice. If
        so, it should be {meant:.10g}.'
      nl: '{key} is {given:.10g}, en dat lijkt een percentage dat twee keer door 100 is gedeeld. Dan
        moet het {meant:.10g} zijn.'
    kilowatts:
      en: '{key} is {given:.10g}, which looks like kW. If so, it should be {meant:.10g}.'
      nl: '{key} is {given:.10g}, en dat lijkt kW. Dan moet het {meant:.10g} zijn.'
    amperes:
      en: '{key} is {given:.10g}, which looks like amperes. If so, it should be {meant:.10g} on one
        phase, or three times that on three. For kW, multiply by 1000.'
      nl: '{key} is {given:.10g}, en dat lijkt ampère. Dan moet het {meant:.10g} zijn op één fase,
        of drie keer zoveel op drie. Vermenigvuldig kW met 1000.'
    watt_hours:
      en: '{key} is {given:.10g}, which looks like Wh. If so, it should be {meant:.10g}.'
      nl: '{key} is {given:.10g}, en dat lijkt Wh. Dan moet het {meant:.10g} zijn.'
    inverse_efficiency:
      en: '{key} is {given:.10g}, which looks like electricity over hydrogen. If so, it should be
        {meant:.10g}. Above 1, more energy comes out than goes in, which takes outside heat.'
      nl: '{key} is {given:.10g}, en dat lijkt elektriciteit gedeeld door waterstof. Dan moet het
        {meant:.10g} zijn. Boven 1 komt er meer energie uit dan erin gaat, en dat vraagt warmte van
        buiten.'
    minutes:
      en: '{key} is {given:.10g}, which looks like minutes. If so, it should be {meant:.10g}.'
      nl: '{key} is {given:.10g}, en dat lijkt een aantal minuten. Dan moet het {meant:.10g} zijn.'
    kwh_for_mwh:
      en: '{key} is {given:.10g}, which looks like a capacity in kWh beside a power in MW. If so, it
        should be {meant:.10g}.'
      nl: '{key} is {given:.10g}, en dat lijkt een capaciteit in kWh naast een vermogen in MW. Dan
        moet het {meant:.10g} zijn.'
    kw_for_mw:
      en: '{key} is {given:.10g}, which looks like kW. If so, it should be {meant:.10g}.'
      nl: '{key} is {given:.10g}, en dat lijkt kW. Dan moet het {meant:.10g} zijn.'
