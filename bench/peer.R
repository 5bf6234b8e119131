# The peer's side of the benchmark. Prints: solver, milliseconds, peak MB, and the answer.
# Design matrices are built before the clock starts, and the fastest solver is the one reported.
suppressMessages(library(quantreg))
options(warn = -1)
args <- commandArgs(TRUE)
data <- read.csv(args[2])
given <- as.numeric(args[-(1:2)])

timed <- function(work) {
  times <- c()
  while (length(times) < 3 || sum(times) < 1000) {
    before <- Sys.time()
    answer <- work()
    times <- c(times, 1000 * as.numeric(Sys.time() - before, units = "secs"))
  }
  list(ms = median(times), answer = answer)
}

fastest <- function(solvers) {
  results <- lapply(solvers, timed)
  best <- which.min(sapply(results, function(result) result$ms))
  c(results[[best]], solver = names(solvers)[best])
}

# An intercept and a dummy for each level but the first, of every column named f1, f2, ...
sparse_design <- function(rows) {
  factors <- lapply(rows[grep("^f[0-9]", names(rows))], factor)
  x <- Matrix::sparse.model.matrix(~., as.data.frame(factors))
  by_row <- Matrix::t(x)
  new("matrix.csr", ra = by_row@x, ja = by_row@i + 1L, ia = by_row@p + 1L, dimension = dim(x))
}

quantile_fits <- function(sparse_only = FALSE) {
  sparse <- sparse_design(data)
  y <- data$y
  size <- prod(dim(sparse))
  each <- function(fit) function() lapply(given, fit)
  # The default workspace is too small for some designs, and a needlessly large one is slow.
  control <- list(tmpmax = max(6 * ncol(sparse), ncol(sparse)^2), warn.mesg = FALSE)
  solvers <- list(sfn = each(function(q) rq.fit.sfn(sparse, y, q, control = control)$coefficients))
  if (!sparse_only && size < 3e6) {
    x <- as.matrix(sparse)
    solvers$fn <- each(function(q) rq.fit.fnb(x, y, q)$coefficients)
    if (size < 2e5) solvers$br <- each(function(q) rq.fit.br(x, y, q)$coefficients)
  }
  result <- fastest(solvers)
  result$answer <- mapply(function(beta, q) {
    u <- y - as.vector(sparse %*% beta)
    sum(u * (q - (u < 0)))
  }, result$answer, given)
  result
}

# P(claim) = exposure / (1 + exp(-eta)).
exposure_logit <- function(w) {
  link <- structure(list(
    linkfun = function(mu) qlogis(mu / w), linkinv = function(eta) w * plogis(eta),
    mu.eta = function(eta) w * dlogis(eta), valideta = function(eta) TRUE, name = "exposure logit"
  ), class = "link-glm")
  binomial(link)
}
fit_logit <- function(x, claimed, start = c(qlogis(sum(claimed) / sum(data$w)), rep(0, ncol(x) - 1))) {
  glm.fit(x, claimed, start = start, family = exposure_logit(data$w))$coefficients
}
fit_gamma <- function(x, y) {
  fit <- glm.fit(x, y, start = c(log(mean(y)), rep(0, ncol(x) - 1)), family = Gamma("log"))
  list(beta = fit$coefficients, phi = sum((y / fit$fitted.values - 1)^2) / fit$df.residual)
}

jobs <- list(
  quantile = quantile_fits,
  sparse = function() quantile_fits(TRUE),
  logit = function() {
    x <- as.matrix(sparse_design(data))
    fastest(list(glm.fit = function() fit_logit(x, as.numeric(data$y > 0))))
  },
  # The answer is the expected total, about which the replicates of either side fall.
  replicate = function() {
    x <- as.matrix(sparse_design(data))
    alpha <- fit_logit(x, as.numeric(data$y > 0))
    severity <- fit_gamma(x[data$y > 0, ], data$y[data$y > 0])
    draw <- function(alpha, severity) {
      claimed <- runif(nrow(x)) < data$w * plogis(x %*% alpha)
      list(claimed = claimed, y = rgamma(sum(claimed), 1 / severity$phi, scale = severity$phi * exp(x[claimed, ] %*% severity$beta)))
    }
    result <- fastest(list(glm.fit = function() {
      sample <- draw(alpha, severity)
      sum(draw(fit_logit(x, as.numeric(sample$claimed), alpha), fit_gamma(x[sample$claimed, ], sample$y))$y)
    }))
    result$answer <- sum(data$w * plogis(x %*% alpha) * exp(x %*% severity$beta))
    result
  },
  # Not a race: the chain-ladder reserve of each 10 x 10 incremental triangle, to check against.
  reserves = function() {
    reserve <- function(cells) {
      amounts <- matrix(NA_real_, 10, 10)
      amounts[cbind(cells$origin, cells$development) + 1] <- cells$amount
      amounts <- t(apply(amounts, 1, cumsum))
      for (j in 1:9) {
        known <- 1:(10 - j)
        amounts[-known, j + 1] <- amounts[-known, j] * sum(amounts[known, j + 1]) / sum(amounts[known, j])
      }
      sum(amounts[, 10]) - sum(cells$amount)
    }
    list(solver = "none", ms = 0, answer = unname(sapply(split(data, data$triangle), reserve)))
  }
)

result <- jobs[[args[1]]]()
status <- if (file.exists("/proc/self/status")) readLines("/proc/self/status") else "VmHWM: 0"
peak <- as.numeric(gsub("[^0-9]", "", grep("VmHWM", status, value = TRUE))) / 1024
cat(result$solver, result$ms, peak, sprintf("%.15g", result$answer), "\n")
