"""Prints RichDEM's best seconds for filling, routing and breaching a raw Float32 DEM that is already in memory."""
import sys
import timeit

try:
    import numpy
    import richdem
except ImportError:
    print("NaN NaN NaN")
    sys.exit()

NODATA = -32768
path, width, runs = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
heights = numpy.nan_to_num(numpy.fromfile(path, "float32").reshape(-1, width), nan=NODATA)


def fill(dem):
    richdem.FillDepressions(dem, in_place=True)


def route(dem):
    richdem.FillDepressions(dem, epsilon=True, in_place=True)
    richdem.FlowAccumulation(dem, method="D8")


def breach(dem):
    richdem.BreachDepressions(dem, in_place=True, topology="D8")


def seconds(job):
    dem = richdem.rdarray(heights.copy(), no_data=NODATA, geotransform=(0, 1, 0, 0, 0, -1))
    return timeit.timeit(lambda: job(dem), number=1)


print(*(min(seconds(job) for _ in range(runs)) for job in (fill, route, breach)))
