"""Made-up ENTSO-E replies, in the shape of recorded ones."""

from datetime import datetime

NL, DE = "10YNL----------L", "10Y1001A1001A82H"
DAY = ("2026-01-14T23:00Z", "2026-01-15T23:00Z")
NEXT_DAY = ("2026-01-15T23:00Z", "2026-01-16T23:00Z")


def at(text):
    return datetime.fromisoformat(text).timestamp()


def period(points, span=DAY, resolution="PT60M"):
    """Points are {position: price per MWh}, or a list of prices."""
    pairs = points.items() if isinstance(points, dict) else enumerate(points, 1)
    return (
        f"<Period><timeInterval><start>{span[0]}</start><end>{span[1]}</end></timeInterval>"
        f"<resolution>{resolution}</resolution>"
        + "".join(
            f"<Point><position>{position}</position><price.amount>{price}</price.amount></Point>"
            for position, price in pairs
        )
        + "</Period>"
    )


def auction(*periods, curve="A03", contract="A01", sequence=None, eic=NL, currency="EUR"):
    tag = "classificationSequence_AttributeInstanceComponent.position"
    return (
        f'<TimeSeries><in_Domain.mRID codingScheme="A01">{eic}</in_Domain.mRID>'
        f"<contract_MarketAgreement.type>{contract}</contract_MarketAgreement.type>"
        f"<currency_Unit.name>{currency}</currency_Unit.name>"
        "<price_Measure_Unit.name>MWH</price_Measure_Unit.name>"
        + (f"<{tag}>{sequence}</{tag}>" if sequence else "")
        + f"<curveType>{curve}</curveType>{''.join(periods)}</TimeSeries>"
    )


def document(*auctions):
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n<Publication_MarketDocument '
        'xmlns="urn:iec62325.351:tc57wg16:451-3:publicationdocument:7:3"><type>A44</type>'
        f"{''.join(auctions)}</Publication_MarketDocument>"
    ).encode()


def acknowledgement(text):
    return (
        '<Acknowledgement_MarketDocument xmlns="urn:iec62325.351:tc57wg16:451-1:'
        f'acknowledgementdocument:7:0"><Reason><code>999</code><text>{text}</text></Reason>'
        "</Acknowledgement_MarketDocument>"
    ).encode()
