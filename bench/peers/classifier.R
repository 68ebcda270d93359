# Cross-validates ddalpha's classifiers on given folds. Reads CSV from standard input: the fold, the class, then the
# columns. Prints a line for each classifier: its name, the number of rows it got wrong, and its seconds.
suppressMessages(library(ddalpha))
table <- read.csv(file("stdin"), header = FALSE)
fold <- table[[1]]
data <- data.frame(table[-(1:2)], class = factor(table[[2]]))

for (separator in c("alpha", "maxD")) {
  wrong <- 0
  seconds <- system.time(for (held in unique(fold)) {
    capture.output(classifier <- ddalpha.train(data[fold != held, ], separator = separator, seed = 1))
    found <- ddalpha.classify(classifier, data[fold == held, -ncol(data)])
    wrong <- wrong + sum(sapply(found, as.character) != as.character(data$class[fold == held]))
  })[["elapsed"]]
  cat(separator, wrong, seconds, "\n")
}
