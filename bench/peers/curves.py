# Prints the seconds that statsmodels takes for the band depths of the columns on standard input, then the depths.
import sys
import time

import numpy as np
from statsmodels.graphics.functional import banddepth

curves = np.frombuffer(sys.stdin.buffer.read()).reshape(int(sys.argv[1]), -1).T.copy()
start = time.perf_counter()
depths = banddepth(curves, method="MBD")
print(time.perf_counter() - start, *depths.tolist())
