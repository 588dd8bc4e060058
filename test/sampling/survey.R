# Prints the values that textbook.test.ts freezes: Rscript test/sampling/survey.R
suppressMessages(library(survey))
options(digits = 12)
sample_of <- function(N, n) {
  i <- seq_len(sum(n)) - 1
  h <- rep(seq_along(n), n)
  data.frame(h = h, N = N[h], v = (i * i * 7 + 3 * i) %% 41 + 10 * h, town = i %% 3 == 0, hit = as.numeric(i %% 13 == 0))
}
figures <- function(name, fit) cat(name, coef(fit), SE(fit), "\n")

d <- sample_of(c(400, 90, 60, 12), c(20, 9, 2, 12))
design <- svydesign(~1, strata = ~h, fpc = ~N, data = d)
figures("total", svytotal(~v, design))
figures("mean", svymean(~v, design))
figures("domain total", svytotal(~v, subset(design, town)))
figures("domain mean", svymean(~v, subset(design, town)))
figures("share", svymean(~hit, design))
parts <- sapply(1:3, function(k) SE(svytotal(~v, subset(design, h == k)))^2)
freedom <- sum(parts)^2 / sum(parts^2 / (c(20, 9, 2) - 1))
cat("Satterthwaite", freedom, confint(svytotal(~v, design), df = freedom), "\n")

d <- sample_of(c(200, 50, 50, 50), c(10, 1, 1, 1))
d <- transform(d, h = pmin(h, 2), N = ifelse(h > 1, 150, N))
figures("collapsed", svytotal(~v, svydesign(~1, strata = ~h, fpc = ~N, data = d)))

design <- svydesign(~1, fpc = ~N, data = sample_of(4000, 40))
cat("Korn and Graubard", confint(svyciprop(~hit, design, method = "beta")), "\n")
