"""Prints where PROJ puts a point in each of a sample of EPSG systems: COUNT SEED [CODE...].

Each line has the code, a spelling's name, that spelling, and x, y, longitude and latitude.
"""

import random
import sys

from osgeo import gdal, osr

FLAT_OR_WITH_HEIGHTS = (
    osr.OSR_CRS_TYPE_GEOGRAPHIC_2D,
    osr.OSR_CRS_TYPE_PROJECTED,
    osr.OSR_CRS_TYPE_COMPOUND,
)


def system(code: int) -> osr.SpatialReference:
    found = osr.SpatialReference()
    found.ImportFromEPSG(code)
    found.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return found


def lines(code: int, chance: random.Random) -> list[str]:
    """Raises RuntimeError where PROJ itself has only a rough guess."""
    own = system(code)
    area = own.GetAreaOfUse()
    width = (area.east_lon_degree - area.west_lon_degree) % 360 or 360
    height = area.north_lat_degree - area.south_lat_degree
    lon = (area.west_lon_degree + width * chance.uniform(0.3, 0.7) + 180) % 360 - 180
    lat = area.south_lat_degree + height * chance.uniform(0.3, 0.7)
    flat = own.Clone()
    flat.StripVertical()
    flat.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    options = osr.CoordinateTransformationOptions()
    options.SetBallparkAllowed(False)
    way = osr.CreateCoordinateTransformation(system(4326), flat, options)
    if way is None:
        return []
    x, y, _ = way.TransformPoint(lon, lat)
    if abs(x) > 1e9:
        return []
    spellings = {"code": f"EPSG:{code}"}
    for name, form in (("gdal", "WKT1_GDAL"), ("esri", "WKT1_ESRI")):
        try:
            spellings[name] = own.ExportToWkt([f"FORMAT={form}"])
        except RuntimeError:
            continue
    return [f"{code}\t{name}\t{text}\t{x}\t{y}\t{lon}\t{lat}" for name, text in spellings.items()]


def main() -> None:
    gdal.UseExceptions()
    osr.UseExceptions()
    count, seed, *named = (int(word) for word in sys.argv[1:])
    codes = sorted(
        int(info.code)
        for info in osr.GetCRSInfoListFromDatabase("EPSG")
        if info.type in FLAT_OR_WITH_HEIGHTS and not info.deprecated
    )
    chance = random.Random(seed)
    for code in named + chance.sample(codes, min(count, len(codes))):
        try:
            for line in lines(code, chance):
                print(line)
        except RuntimeError:
            continue


if __name__ == "__main__":
    main()
