"""Figures from Chauve, Colijn and Zhang, "A Vector Representation for Phylogenetic Trees".

They are shown beside our results, marked as published, and never in place of them.
"""

TAXA = 100
STORAGE_RATIO = 0.92
NEIGHBOURHOOD_MEAN = 12_424
NEIGHBOURHOOD_DEVIATION = 183
NEIGHBOURHOOD_RANGE = (9_958, 13_000)

# Table 1: Pearson's r between the number of SPRs and each distance, over pairs up to k SPRs apart.
TABLE_K = tuple(range(10, 101, 10))
TABLE = {
    "RF": (0.815, 0.902, 0.909, 0.913, 0.909, 0.905, 0.900, 0.892, 0.883, 0.874),
    "HOP": (0.707, 0.867, 0.909, 0.924, 0.928, 0.928, 0.926, 0.921, 0.916, 0.910),
    "Mean HOP": (0.840, 0.935, 0.953, 0.956, 0.954, 0.950, 0.944, 0.938, 0.931, 0.923),
}
