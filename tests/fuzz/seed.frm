comment { Text between entries is skipped. }
Plain(XAXIS) { z = 0, c = pixel: z = sqr(z) + c, |z| <= 4 }
Branching [float=y function=cos/recip params=0.4/0.3] { ; with all of the syntax
  z = pixel, k = (1.5, -2e-1), n = srand(p1):
  if (whitesq && real(z) >= 0)
    z = fn1(z)^k / fn2(z - 1) + \
        rand*0.01
  elseif (|z| != lastsqr || -z < 1)
    z = z^3 - p1*conj(z)
  else
    z = atanh(exp(z)) + round(scrnpix/scrnmax)
  endif
  |z - n| > 1e-6 && |z| < 100
}
