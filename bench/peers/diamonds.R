# Prints the named columns of ggplot2's diamonds, one after another.
cat(unlist(ggplot2::diamonds[commandArgs(trailingOnly = TRUE)], use.names = FALSE))
