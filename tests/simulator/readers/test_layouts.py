"""Each layout, written by hand in its publisher's shape with made-up values."""

import pytest

AUTUMN_HOURS_UTC = ["10-26 23:00", "10-27 00:00", "10-27 01:00", "10-27 02:00"]


def test_homewizard_counters_run_through_the_repeated_hour(convert):
    got = convert(
        [
            "time,Import T1 kWh,Import T2 kWh,Export T1 kWh,Export T2 kWh,L1 max W",
            "2024-10-27 01:00,500.0,300.0,80.0,90.0,900",
            "2024-10-27 02:00,500.1,300.0,80.0,90.0,900",
            "2024-10-27 02:00,500.3,300.1,80.0,90.0,900",
            "2024-10-27 03:00,500.3,300.5,80.0,90.2,900",
            "2024-10-27 04:00,500.3,300.5,80.5,90.2,900",
        ]
    )
    assert got.header == ["start_utc", "minutes", "import_w", "export_w"]
    assert got.starts == AUTUMN_HOURS_UTC
    assert [row[2:] for row in got.rows] == [(100, 0), (300, 0), (400, 200), (0, 500)]
    assert "HomeWizard" in got.notes
    assert "Europe/Amsterdam" in got.notes


def test_amounts_under_homewizards_header_are_not_taken_for_counters(convert):
    amounts = [0.3, 0.1, 0.4, 0.2, 0.5]
    rows = [f"2024-01-20 0{hour}:00,{kwh},0" for hour, kwh in enumerate(amounts)]
    assert convert(["time,import_kwh,export_kwh", *rows]).values == [300, 100, 400, 200, 500]


@pytest.mark.parametrize(
    "header",
    [
        "Hour Start,Electricity 1 (Dutch Users: Low Tariff),Electricity 2 (Dutch Users: Normal "
        "Tariff),Electricity 1 Returned (Dutch Users: Low Tariff),Electricity 2 Returned (x),Gas",
        "hour_start,electricity1,electricity2,electricity1_returned,electricity2_returned,gas",
    ],
)
def test_dsmr_reader(convert, header):
    rows = ["2024-06-01T12:00:00+02:00,0.1,0.2,0.4,0.8,9", "2024-06-01T13:00:00+02:00,0,1,0,0,9"]
    assert convert([header, *rows]).rows == [
        ("06-01 10:00", 60, 300, 1200),
        ("06-01 11:00", 60, 1000, 0),
    ]


def test_slimmemeterportal_stamps_the_end_and_leaves_the_resting_tariff_blank(convert):
    got = convert(
        [
            "datum_tijd;levering_normaal;levering_laag;teruglevering_normaal;teruglevering_laag",
            "02-01-2024 06:45:00 +0100;;0,10;;0,00",
            "02-01-2024 07:00:00 +0100;;;;",
            "02-01-2024 07:15:00 +0100;0,20;;0,05;",
        ]
    )
    assert got.rows == [("01-02 05:30", 15, 400, 0), ("01-02 06:00", 15, 800, 200)]


FLUVIUS = {
    "nl": ("Van (datum);Van (tijdstip);Tot (datum);Tot (tijdstip);Register;Volume;Eenheid;"
           "Validatiestatus", "Afname Nacht", "Injectie Nacht", "Geen verbruik"),
    "en": ("From (date);From (time);Until (date);Until (time);Register;Volume;Unit;"
           "Validation status", "Offtake Night", "Injection Night", "No consumption"),
    "fr": ("Du (date);De (heure);Au (date);À (heure);Registre;Volume;Unité;Statut de validation",
           "Prélèvement Nuit", "Injection Nuit", "Pas de consommation"),
}  # fmt: skip


@pytest.mark.parametrize("language", FLUVIUS)
def test_fluvius_interleaves_the_repeated_hour(convert, language):
    header, offtake, injection, no_use = FLUVIUS[language]
    lines = [header]
    for start, end, kwh in [
        ("02:30", "02:45", 1),
        ("02:30", "02:45", 3),
        ("02:45", "02:00", 2),
        ("02:45", "03:00", 4),
    ]:
        span = f"27-10-2024;{start}:00;27-10-2024;{end}:00"
        lines += [
            f"{span};{offtake};0,{kwh}00;kWh;ok",
            f"{span};{injection};;kWh;{no_use}",
            f"{span};{offtake} reactive;9,000;kVArh;ok",
            f"{span};Afname;0,500;m³;ok",
            f"{span};Afname;5,700;kWh;ok",
        ]
    got = convert("\n".join(lines).encode("cp1252"))
    assert got.rows == [
        ("10-27 00:30", 15, 400, 0),
        ("10-27 00:45", 15, 800, 0),
        ("10-27 01:30", 15, 1200, 0),
        ("10-27 01:45", 15, 1600, 0),
    ]
    assert "gas" in got.notes


def test_fluvius_without_data_is_a_gap(convert):
    got = convert(
        [
            FLUVIUS["nl"][0],
            "01-02-2024;06:45:00;01-02-2024;07:00:00;Afname Nacht;0,100;kWh;Gevalideerd",
            "01-02-2024;07:00:00;01-02-2024;07:15:00;Afname Dag;;kWh;Geen gegevens",
            "01-02-2024;07:15:00;01-02-2024;07:30:00;Afname Dag;0,200;kWh;Geschat",
        ]
    )
    assert got.starts == ["02-01 05:45", "02-01 06:15"]


def test_gas_alone_is_refused(refusal):
    span = "01-02-2024;06:00:00;01-02-2024;07:00:00;Afname"
    assert "gas" in refusal([FLUVIUS["nl"][0], f"{span};0,5;m³;ok", f"{span};5,7;kWh;ok"])
    assert "holds gas" in refusal("time,Total gas used\n2024-01-20 00:00,100.5\n")


HISTORY = [
    "entity_id,state,last_changed",
    "sensor.grid,500,2025-01-01T10:00:00.000Z",
    "sensor.grid,unavailable,2025-01-01T10:10:00.000Z",
    "sensor.grid,-200,2025-01-01T10:20:00.000Z",
    "sensor.sun,0,2025-01-01T10:00:00.000Z",
    "sensor.sun,0.9,2025-01-01T10:20:00.000Z",
    "sensor.sun,0.8,2025-01-01T10:50:00.000Z",
]


def test_history_holds_each_state(convert):
    got = convert(HISTORY, "--entity", "sensor.grid", "--unit", "W", "--entity", "pv=sensor.sun@kW")
    assert got.rows == [("01-01 10:00", 10, 500, 0, 0), ("01-01 10:20", 30, 0, 200, 900)]


def test_history_asks_for_the_entity_and_the_unit(refusal):
    assert "'sensor.grid', 'sensor.sun'. Name the grid meter with --entity" in refusal(HISTORY)
    assert "--unit" in refusal(HISTORY, "--entity", "sensor.grid")
    flags = ["--entity", "sensor.grid", "--entity", "pv=sensor.son", "--unit", "W"]
    assert "has no 'sensor.son'" in refusal(HISTORY, *flags)


def test_history_of_counters_that_rest_and_start_anew(convert):
    got = convert(
        [
            "entity_id,state,last_changed",
            "sensor.in,7.0,2025-01-01T22:00:00Z",
            "sensor.in,7.5,2025-01-01T23:00:00Z",
            "sensor.in,0.2,2025-01-02T00:00:00Z",
            "sensor.in,0.5,2025-01-02T01:00:00Z",
            "sensor.out,3.0,2025-01-01T12:00:00Z",
        ],
        *("--entity", "import=sensor.in", "--entity", "export=sensor.out", "--unit", "kWh"),
    )
    assert [row[1:] for row in got.rows] == [(60, 500, 0), (60, 200, 0), (60, 300, 0)]


def test_the_energy_dashboard_adds_meters_and_keeps_the_battery_apart(convert):
    times = ",".join(f"2025-01-01T{time}:00.000Z" for time in ("10:00", "10:05", "11:00", "12:00"))
    got = convert(
        [
            f"entity_id,type,unit,{times}",
            "sensor.t1,grid_consumption,kWh,0.1,,0.2,0",
            "sensor.t2,grid_consumption,kWh,0.4,,0,0",
            "sensor.cost,grid_consumption_cost,EUR,9,,9,9",
            "sensor.out,grid_return,kWh,0,,0,0.3",
            "sensor.charged,battery_in,kWh,,,0,0.7",
            "sensor.discharged,battery_out,kWh,,,0.6,0",
            "sensor.car,device_consumption,kWh,0.05,,0,0",
            ",calculated_consumed_grid,kWh,0.5,,0.2,0",
        ],
        *("--entity", "excluded=sensor.car"),
    )
    assert got.header[2:] == ["import_w", "export_w", "battery_w", "excluded_w"]
    assert [row[1:] for row in got.rows] == [
        (60, 500, 0, 0, 50),
        (60, 200, 0, 600, 0),
        (60, 0, 300, -700, 0),
    ]


def test_entsoe_old_export_through_spring(convert):
    got = convert(
        [
            '"MTU (CET/CEST)","Day-ahead Price [Currency/MWh]","Currency","BZN|PL"',
            '"31.03.2024 01:00 - 31.03.2024 02:00","310.00","PLN"',
            '"31.03.2024 02:00 - 31.03.2024 03:00","",""',
            '"31.03.2024 03:00 - 31.03.2024 04:00","-5.50","PLN"',
            '"31.03.2024 04:00 - 31.03.2024 05:00","n/e",""',
        ]
    )
    assert got.header == ["start_utc", "minutes", "price_per_mwh"]
    assert got.rows == [("03-31 00:00", 60, 310), ("03-31 01:00", 60, -5.5)]
    assert "prices in PLN" in got.notes


def entsoe_new(zone, spans):
    lines = [
        f'"MTU ({zone})","Area","Sequence","Day-ahead Price (EUR/MWh)","Intraday Price (EUR/MWh)"'
    ]
    for price, span in enumerate(spans):
        lines += [
            f'"{span}","BZN|AT","Sequence Sequence {n}","{price + 100 * n}","7"' for n in (2, 1)
        ]
    return lines


@pytest.mark.parametrize(
    ("zone", "edges"),
    [
        ("CET/CEST", ["01:00:00", "02:00:00 (CEST)", "02:00:00 (CET)", "03:00:00", "04:00:00"]),
        ("EET/EEST", ["02:00:00", "03:00:00 (EEST)", "03:00:00 (EET)", "04:00:00", "05:00:00"]),
        ("EET/EEST", ["02:00", "03:00", "03:00", "04:00", "05:00"]),
    ],
)
def test_entsoe_new_export_takes_the_main_auction(convert, zone, edges):
    spans = [f"27/10/2024 {edges[at]} - 27/10/2024 {edges[at + 1]}" for at in range(4)]
    got = convert(entsoe_new(zone, spans))
    assert got.rows == [(start, 60, 100 + at) for at, start in enumerate(AUTUMN_HOURS_UTC)]


def test_a_stated_time_zone_stands_and_another_bidding_zone_is_refused(convert, refusal):
    lines = entsoe_new("UTC", ["02/01/2025 00:00:00 - 02/01/2025 00:15:00"])
    assert convert(lines, "--time-zone", "Europe/Oslo").rows == [("01-02 00:00", 15, 100)]
    assert "holds prices for AT, not NL" in refusal(lines, "--zone", "NL")
    assert "second auction" in refusal(lines[:2])


SMARD = {
    "german": [
        "Datum von;Datum bis;Deutschland/Luxemburg [€/MWh] Originalauflösungen;"
        "∅ Anrainer DE/LU [€/MWh] Originalauflösungen;Niederlande [€/MWh] Originalauflösungen",
        "02.01.2025 12:00;02.01.2025 13:00;1.234,50;7,00;-0,50",
        "02.01.2025 13:00;02.01.2025 14:00;80,00;7,00;-",
    ],
    "english": [
        "Start date;End date;Germany/Luxembourg [€/MWh] Calculated resolutions;"
        "∅ DE/LU neighbours [€/MWh] Calculated resolutions;"
        "Netherlands [€/MWh] Calculated resolutions",
        "Jan 2, 2025 12:00 PM;Jan 2, 2025 1:00 PM;1,234.50;7.00;-0.50",
        "Jan 2, 2025 1:00 PM;Jan 2, 2025 2:00 PM;80.00;7.00;-",
    ],
    "older": [
        "Datum;Anfang;Ende;Deutschland/Luxemburg[€/MWh];Deutschland/Luxemburg/Österreich[€/MWh];"
        "Niederlande[€/MWh]",
        "02.01.2025;12:00;13:00;1.234,50;-;-0,50",
        "02.01.2025;13:00;14:00;80,00;-;-",
    ],
}


@pytest.mark.parametrize("lines", SMARD.values(), ids=SMARD)
def test_smard_has_a_column_for_each_zone(convert, refusal, lines):
    assert convert(lines, "--zone", "nl").rows == [("01-02 11:00", 60, -0.5)]
    assert convert(lines, "--zone", "DE-LU").values == [1234.5, 80]
    assert "DE-LU, NL. Choose one with --zone" in refusal(lines)
    assert "not FR" in refusal(lines, "--zone", "FR")


def test_smards_generation_is_not_taken_for_prices(refusal):
    header = "Datum von;Datum bis;Biomasse [MWh] Originalauflösungen"
    assert "--column" in refusal([header, "02.01.2025 12:00;02.01.2025 13:00;1.000,25"])


def test_energy_charts_in_german_with_other_prices_beside(convert):
    unit = '"Preis (EUR/MWh, EUR/tCO2)"'
    got = convert(
        [
            '"Lizenz: frei, mit Quelle",,,',
            "Datum (MEZ),Last,Day Ahead Auktion (DE-LU),CO2 Emissionszertifikate",
            f",Leistung (MW),{unit},{unit}",
            "2025-01-01T00:00+01:00,40000,12.5,70",
            "2025-01-01T01:00+01:00,40000,-1,70",
        ]
    )
    assert got.rows == [("12-31 23:00", 60, 12.5), ("01-01 00:00", 60, -1)]


def test_jeroen_goes_from_hours_to_quarters(convert):
    times = [f"{hour}:00" for hour in range(14, 22)]
    times += [f"{hour}:{minute:02}" for hour in (22, 23) for minute in (0, 15, 30, 45)]
    rows = [f'"2000-01-01 00:00:00";"2025-09-30 {time}:00";0,104000' for time in times]
    got = convert(["datum_nl;datum_utc;prijs_excl_belastingen", *rows])
    assert got.starts == [f"09-30 {time}" for time in times]
    assert [row[1:] for row in got.rows] == [(60, 104)] * 8 + [(15, 104)] * 8
