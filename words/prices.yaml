# Outside Home Assistant's files, because it never translates a repair's placeholders, and a zone's
# code is no valid key there.
core:
  source:
    unnamed_home: {en: the home without a nickname, nl: de woning zonder bijnaam}
    entsoe: {en: ENTSO-E, nl: ENTSO-E}
    energyzero: {en: EnergyZero, nl: EnergyZero}
    energy_charts: {en: Energy-Charts, nl: Energy-Charts}
    home_assistant: {en: Home Assistant, nl: Home Assistant}
  source_failure:
    not_published:
      en: '{source} has not published this day'
      nl: '{source} heeft deze dag niet gepubliceerd'
    incomplete: {en: '{source} has gaps in this day', nl: '{source} heeft gaten in deze dag'}
    outage: {en: '{source} cannot be reached', nl: '{source} is niet bereikbaar'}
    banned: {en: '{source} has had too many requests', nl: '{source} heeft te veel verzoeken gehad'}
    token_refused: {en: '{source} refuses the token', nl: '{source} weigert het token'}
    rejected: {en: '{source} refuses the request', nl: '{source} weigert het verzoek'}
    malformed:
      en: '{source} gives an unusable answer'
      nl: '{source} geeft een onbruikbaar antwoord'
    currency: {en: '{source} uses another currency', nl: '{source} gebruikt een andere valuta'}
    origin_missing:
      en: '{source} no longer has the chosen source'
      nl: '{source} heeft de gekozen bron niet meer'
    no_price_yet: {en: '{source} has no price yet', nl: '{source} heeft nog geen prijs'}
  zone:
    AL: {en: Albania, nl: Albanië}
    AT: {en: Austria, nl: Oostenrijk}
    BE: {en: Belgium, nl: België}
    BG: {en: Bulgaria, nl: Bulgarije}
    CH: {en: Switzerland, nl: Zwitserland}
    CZ: {en: Czechia, nl: Tsjechië}
    DE-LU: {en: Germany and Luxembourg, nl: Duitsland en Luxemburg}
    DK1: {en: 'Denmark, west', nl: 'Denemarken, west'}
    DK2: {en: 'Denmark, east', nl: 'Denemarken, oost'}
    EE: {en: Estonia, nl: Estland}
    ES: {en: Spain, nl: Spanje}
    FI: {en: Finland, nl: Finland}
    FR: {en: France, nl: Frankrijk}
    GR: {en: Greece, nl: Griekenland}
    HR: {en: Croatia, nl: Kroatië}
    HU: {en: Hungary, nl: Hongarije}
    IE-SEM: {en: Ireland and Northern Ireland, nl: Ierland en Noord-Ierland}
    IT-CALA: {en: 'Italy, Calabria', nl: 'Italië, Calabrië'}
    IT-CNOR: {en: 'Italy, centre-north', nl: 'Italië, midden-noord'}
    IT-CSUD: {en: 'Italy, centre-south', nl: 'Italië, midden-zuid'}
    IT-NORD: {en: 'Italy, north', nl: 'Italië, noord'}
    IT-SARD: {en: 'Italy, Sardinia', nl: 'Italië, Sardinië'}
    IT-SICI: {en: 'Italy, Sicily', nl: 'Italië, Sicilië'}
    IT-SUD: {en: 'Italy, south', nl: 'Italië, zuid'}
    LT: {en: Lithuania, nl: Litouwen}
    LV: {en: Latvia, nl: Letland}
    ME: {en: Montenegro, nl: Montenegro}
    MK: {en: North Macedonia, nl: Noord-Macedonië}
    NL: {en: Netherlands, nl: Nederland}
    NO1: {en: 'Norway, south-east', nl: 'Noorwegen, zuidoost'}
    NO2: {en: 'Norway, south-west', nl: 'Noorwegen, zuidwest'}
    NO3: {en: 'Norway, middle', nl: 'Noorwegen, midden'}
    NO4: {en: 'Norway, north', nl: 'Noorwegen, noord'}
    NO5: {en: 'Norway, west', nl: 'Noorwegen, west'}
    PL: {en: Poland, nl: Polen}
    PT: {en: Portugal, nl: Portugal}
    RO: {en: Romania, nl: Roemenië}
    RS: {en: Serbia, nl: Servië}
    SE1: {en: 'Sweden, Luleå', nl: 'Zweden, Luleå'}
    SE2: {en: 'Sweden, Sundsvall', nl: 'Zweden, Sundsvall'}
    SE3: {en: 'Sweden, Stockholm', nl: 'Zweden, Stockholm'}
    SE4: {en: 'Sweden, Malmö', nl: 'Zweden, Malmö'}
    SI: {en: Slovenia, nl: Slovenië}
    SK: {en: Slovakia, nl: Slowakije}
    XK: {en: Kosovo, nl: Kosovo}
