\\ Writes periods.txt with PARI/GP:  gp -q -f tests/api/periods.gp < /dev/null > tests/api/periods.txt

\\ The large primes of the Fermat numbers F7 and F8, which would take long to find.
addprimes([59649589127497217, 1238926361552897]);

order(f) =
{
  my(parts = factor(f));
  lcm([fforder(ffgen(p)) | p <- parts[,1]~]) << #binary(vecmax(parts[,2]) - 1);
}
show(f) = printf("%x %d\n", subst(lift(f), x, 2), order(f));
dense(d) = Mod(Pol(binary(bitor(2^d + random(2^d), 1))), 2);
\\ The minimal polynomial of the k-th power of a random element of GF(2^d).
irreducible(d, k) = minpoly(random(ffgen(2^d))^k);

print("# A polynomial in hex and its period, written by periods.gp.");
setrand(1);
foreach([31, 32, 33, 56, 59, 60, 61, 62, 63, 64, 65, 66, 100, 127, 128, 129, 160], d, \
  show(dense(d)); show(dense(d)));
foreach([60, 63, 64, 120, 128, 192, 210, 256, 300, 420, 512], d, \
  show(irreducible(d, 1)); show(irreducible(d, 3^2 * 5 * 7 * 11 * 17 * 31 * 641)));
\\ Factors of one degree with different orders, and repeated factors.
show(irreducible(36, 7 * 13) * irreducible(36, 7 * 27) * irreducible(36, 7 * 37 * 3));
foreach([2, 3, 4, 5, 8, 9, 16, 17, 64, 65], e, show(dense(11)^e * dense(20)));
show(dense(30)^6 * dense(40)^3 * dense(50));
foreach([255, 256, 257, 512, 1023, 1024, 1025, 4096, 4097], d, \
  f = 1; while(poldegree(f) < d - 90, f *= dense(30 + random(60))); \
  show(f * dense(d - poldegree(f))));
