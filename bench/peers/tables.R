# Prints the tables of the named packages that have at least 20 rows and two numeric columns, one to a line:
# its name, and then up to four numeric columns, all parted by tabs. A column's values are parted by spaces.
for (package in commandArgs(trailingOnly = TRUE)) {
  # An item such as "beaver1 (beavers)" is only a part of a data set.
  items <- grep(" ", data(package = package)$results[, "Item"], invert = TRUE, value = TRUE)
  loaded <- new.env()
  suppressWarnings(data(list = items, package = package, envir = loaded))
  tables <- Filter(function(x) length(dim(x)) == 2 && nrow(x) >= 20, mget(items, loaded, ifnotfound = list(NULL)))
  for (name in names(tables)) {
    columns <- head(Filter(is.numeric, as.list(as.data.frame(tables[[name]]))), 4)
    if (length(columns) < 2) next
    cat(paste0(package, "::", name), vapply(columns, paste, "", collapse = " "), sep = "\t")
    cat("\n")
  }
}
