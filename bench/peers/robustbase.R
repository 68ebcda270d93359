# Runs a job of robustbase, which is the first argument.
#   covMcd, mc or Qn, with the numbers of rows and columns: standard input holds the columns as doubles. Prints the seconds.
#   subsets, with CSV files: prints for each the log determinant of covMcd's subset, or NaN if it fails or is singular.
suppressMessages(library(robustbase))
arguments <- commandArgs(trailingOnly = TRUE)
set.seed(1)

logDeterminant <- function(file) {
  x <- as.matrix(na.omit(read.csv(file)))
  fit <- tryCatch(suppressWarnings(covMcd(x)), error = function(error) NULL)
  if (is.null(fit$best) || !is.null(fit$singularity)) NaN else determinant(cov(x[fit$best, ]))$modulus
}

if (arguments[1] == "subsets") {
  cat(sprintf("%.12g", vapply(arguments[-1], logDeterminant, 0)))
} else {
  n <- as.integer(arguments[2])
  x <- drop(matrix(readBin(file("stdin", "rb"), "double", n * as.integer(arguments[3])), n))
  cat(system.time(suppressMessages(get(arguments[1])(x)))[["elapsed"]])
}
