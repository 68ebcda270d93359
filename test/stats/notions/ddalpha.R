# Writes ddalpha.json, the expected values of the tests beside it. From the repository root:
#   Rscript test/stats/notions/ddalpha.R && npx prettier --write test/stats/notions/ddalpha.json
# The tables are those of test/depth/cases, which name their sources, and datasets/penguins.csv.
suppressMessages(library(ddalpha))

numbers <- function(x) paste0("[", paste(sprintf("%.10g", x), collapse = ","), "]")
rows <- function(x) paste0("[", paste(apply(x, 1, numbers), collapse = ","), "]")
object <- function(x) paste0("{", paste0('"', names(x), '":', x, collapse = ","), "}")

penguins <- read.csv("datasets/penguins.csv")
penguins <- penguins[complete.cases(penguins[3:6]), ]
tables <- list(
  cars = cars, faithful = faithful, trees = trees, stackloss = stackloss,
  "iris-sepal" = iris[1:2], "iris-4d" = iris[1:4], penguins = penguins[3:6]
)

calls <- c(
  mahalanobis = "depth.Mahalanobis(at, data)",
  zonoid = "depth.zonoid(at, data)",
  spatial = "depth.spatial(at, data)",
  tukey = "depth.halfspace(at, data, exact = TRUE)",
  simplicial = "depth.simplicial(at, data, exact = TRUE)",
  projection = "depth.projection(at, data, num.directions = 100000, seed = 1)"
)

# Some rows, the same moved a little off the grid of the data, and a point far outside.
depths <- sapply(tables, function(table) {
  data <- unname(as.matrix(table))
  some <- data[round(seq(1, nrow(data), length.out = 12)), ]
  moved <- t(0.7 * t(some) + 0.3 * colMeans(data) + sqrt(seq_len(ncol(data)) + 1) / 100)
  at <- rbind(some, signif(moved, 7), 3 * apply(data, 2, max))
  wanted <- if (ncol(data) == 2) calls else calls[names(calls) != "simplicial"]
  object(c(at = rows(at), sapply(wanted, function(call) numbers(eval(str2lang(call), list(at = at, data = data))))))
})

writeLines(object(c(
  version = paste0('"', packageVersion("ddalpha"), '"'),
  calls = object(sapply(calls, function(call) paste0('"', call, '"'))),
  tables = object(depths)
)), "test/stats/notions/ddalpha.json")
