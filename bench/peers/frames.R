# Writes the tables of some packages to a folder as CSV files, whole: with their row names, factors and gaps.
# It takes those that have at least 20 rows and two numeric columns. Arguments: the folder, then the packages.
arguments <- commandArgs(trailingOnly = TRUE)
for (package in arguments[-1]) {
  items <- grep(" ", data(package = package)$results[, "Item"], invert = TRUE, value = TRUE)
  loaded <- new.env()
  suppressWarnings(data(list = items, package = package, envir = loaded))
  for (name in ls(loaded)) {
    if (!(name %in% items) || length(dim(loaded[[name]])) != 2) next
    frame <- as.data.frame(loaded[[name]])
    if (nrow(frame) >= 20 && length(Filter(is.numeric, frame)) >= 2)
      write.csv(frame, file.path(arguments[1], paste0(package, "-", name, ".csv")))
  }
}
