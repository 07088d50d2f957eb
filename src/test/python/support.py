"""What the client tests share. JUnit starts the server, and names it in the environment."""

import os
from pathlib import Path

URL = os.environ["LINKPLAN_URL"]
SCRATCH = Path(os.environ["LINKPLAN_SCRATCH"])
PROJECT = Path(__file__).resolve().parents[3]
SAMPLES = PROJECT / "sample-shapefiles"
MARKUP = '<img src=x onerror="document.title=1">&amp; Łódź'

# A budget of 1.5 km buys one link, between the first corner and the last:   0   3
#                                                                            1 - 2
DEGREES = [(8.512345678912, 47.33), (8.5123, 47.3), (8.525, 47.3), (8.525, 47.33)]
METRES = [(463000.123456789, 5243000.5), (463000, 5240000), (464000, 5240000), (464000, 5243000)]
TOWNS = [MARKUP, "Αθήνα", "Київ", "東京"]


def u_shape(corners):
    """The U as GeoJSON."""
    return {
        "type": "FeatureCollection",
        "features": [
            {
                "type": "Feature",
                "properties": {"from": TOWNS[i], "to": TOWNS[i + 1]},
                "geometry": {"type": "LineString", "coordinates": corners[i : i + 2]},
            }
            for i in range(3)
        ],
    }
