"""Write docs/walkthrough/carrier.xlsx. The cities are real, and all else is invented."""

from datetime import datetime
from pathlib import Path

import xlsxwriter

BOOK = Path(__file__).parents[1] / "docs" / "walkthrough" / "carrier.xlsx"

SHEETS = {
    "Links": """\
Link,A end,Z end,Status,Length (km),Latency (ms),Capacity (Gbps),Monthly cost (GBP),Ducts
LDS-MAN,Leeds,Manchester,In service,70,0.4,400,600,pennine-tunnel
SHF-MAN,Sheffield,Manchester,In service,65,0.4,400,550,pennine-tunnel
LDS-SHF,Leeds,Sheffield,In service,60,0.3,400,500,
LDS-HUL,Leeds,Hull,In service,100,0.5,200,700,
MAN-LIV,Manchester,Liverpool,In service,55,0.3,400,450,
LIV-BHM,Liverpool,Birmingham,In service,160,0.9,200,1100,
MAN-BHM,Manchester,Birmingham,In service,140,0.7,400,1000,
SHF-NOT,Sheffield,Nottingham,In service,65,0.4,400,500,
NOT-BHM,Nottingham,Birmingham,In service,85,0.5,400,650,
NOT-CAM,Nottingham,Cambridge,In service,140,0.7,200,950,
HUL-CAM,Hull,Cambridge,In service,220,1.2,200,1900,
BHM-BRS,Birmingham,Bristol,In service,145,0.8,200,1000,
BHM-LON,Birmingham,London,In service,190,1.0,200,1300,london-north
CAM-LON,Cambridge,London,In service,100,0.5,200,750,london-north
BRS-LON,Bristol,London,In service,190,1.0,100,2400,
LIV-BRS,Liverpool,Bristol,Planned,270,1.4,400,1800,""",
    "Sites": """\
Site,Latitude,Longitude,Availability
Leeds,53.80,-1.55,99.9999%
Hull,53.74,-0.34,99.9995%
Manchester,53.48,-2.24,99.9999%
Liverpool,53.41,-2.99,99.9995%
Sheffield,53.38,-1.47,99.9995%
Nottingham,52.95,-1.15,99.9995%
Birmingham,52.49,-1.89,99.9999%
Cambridge,52.21,0.12,99.9995%
London,51.51,-0.13,99.9999%
Bristol,51.45,-2.59,99.9995%""",
    "Ducts": """\
Duct,MTTF (years),MTTR (h)
pennine-tunnel,10,24
london-north,15,12""",
    "Orders": """\
Order,Segment,A end,Z end,Bandwidth (Gbps),SLA,Max latency (ms),Value
archive,Cloud,Bristol,London,80,99.9%,,3000
mirror,Cloud,Birmingham,London,100,99.9%,,4000
bank,Finance,Leeds,London,40,99.999%,,9000
studio,Media,Manchester,London,40,99.995%,,7000
hospital,Public,Sheffield,Cambridge,10,99.99%,,2500
trader,Finance,Cambridge,London,10,99.999%,2,8000
port,Industry,Hull,Liverpool,10,99.99%,,2000
broker,Finance,Leeds,Manchester,10,99.999%,1,5000""",
    "Circuits": """\
Circuit,Bandwidth (Gbps),SLA,Value,Working,Protection
insurer,100,99.999%,12000,Leeds > Manchester,Leeds > Sheffield > Manchester
exchange,100,99.99%,10000,Birmingham > London,Birmingham > Nottingham > Cambridge > London
library,10,99.99%,1500,Manchester > Birmingham,Manchester > Liverpool > Birmingham
college,10,99.9%,800,Leeds > Sheffield > Nottingham,""",
    "Projects": """\
Project,Price,Item,A end,Z end,Length (km),Capacity (Gbps),Monthly cost (GBP),Availability
Harden the tunnel,60,pennine-tunnel,,,,,,99.9999%
Harden london-north,120,london-north,,,,,,99.9999%
Nottingham to London,90,,Nottingham,London,200,200,1400,
Hull to Sheffield,70,,Hull,Sheffield,110,200,800,""",
}


def main() -> None:
    with xlsxwriter.Workbook(BOOK, {"strings_to_numbers": True}) as book:
        # A fixed date, so that the same tables give the same file.
        book.set_properties({"created": datetime(2000, 1, 1)})
        bold = book.add_format({"bold": True})
        for title, table in SHEETS.items():
            sheet = book.add_worksheet(title)
            for number, line in enumerate(table.splitlines()):
                sheet.write_row(number, 0, line.split(","), None if number else bold)
            sheet.autofit()


if __name__ == "__main__":
    main()
