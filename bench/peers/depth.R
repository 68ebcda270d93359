# Times one call of a peer. Arguments: the package, the job, and the numbers of rows and columns. Standard input holds
# the columns as doubles. Prints the seconds and the peer's answer, which is NaN where there is none to compare.
arguments <- commandArgs(trailingOnly = TRUE)
peer <- arguments[1]
n <- as.integer(arguments[3])
x <- matrix(readBin(file("stdin", "rb"), "double", n * as.integer(arguments[4])), n)
# TukeyRegion looks for its dependencies on the search path, so it must be attached.
options(rgl.useNULL = TRUE)
suppressMessages(library(peer, character.only = TRUE))

count <- function(shares) sum(round(n * shares))
unanswered <- function(result) {
  force(result)
  NaN
}

jobs <- list(
  ddalpha = list(
    depths = function() count(ddalpha::depth.halfspace(x, x, exact = TRUE)),
    point = function() count(ddalpha::depth.halfspace(c(0.4, 0.4), x, exact = TRUE))
  ),
  TukeyRegion = list(
    median = function() TukeyRegion::TukeyMedian(x)$depth,
    region = function() TukeyRegion::TukeyRegion(x, n / 4, retVertices = TRUE, retVolume = TRUE)$volume
  ),
  aplpack = list(
    bagplot = function() unanswered(aplpack::compute.bagplot(x[, 1], x[, 2]))
  ),
  mrfDepth = list(
    median = function() count(mrfDepth::hdepthmedian(x)$depth),
    depths = function() count(mrfDepth::hdepth(x)$depthZ),
    point = function() count(mrfDepth::hdepth(x, matrix(0.4, 1, 2))$depthZ),
    bagplot = function() unanswered(mrfDepth::compBagplot(x))
  )
)

set.seed(1)
job <- jobs[[peer]][[arguments[2]]]
invisible(capture.output(seconds <- system.time(answer <- job())[["elapsed"]]))
cat(seconds, format(answer, digits = 12, scientific = FALSE), "\n")
