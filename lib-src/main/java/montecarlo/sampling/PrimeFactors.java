package montecarlo.sampling;

import java.math.BigInteger;
import java.util.SortedSet;
import java.util.TreeSet;

/** Factors 63-bit numbers by Pollard's rho method; commons-math3 stops at 31 bits. */
final class PrimeFactors {
    private static final int CERTAINTY = 100;

    private PrimeFactors() {}

    /** The distinct primes that divide a positive number. */
    static SortedSet<Long> of(long number) {
        var primes = new TreeSet<Long>();
        BigInteger n = BigInteger.valueOf(number);
        if (n.isProbablePrime(CERTAINTY)) {
            primes.add(number);
        } else if (number > 1) {
            long divisor = number % 2 == 0 ? 2 : properDivisor(n);
            primes.addAll(of(divisor));
            primes.addAll(of(number / divisor));
        }
        return primes;
    }

    /** The sequence x → x² + c cycles modulo a factor of n long before it cycles modulo n. */
    private static long properDivisor(BigInteger n) {
        for (BigInteger c = BigInteger.ONE; ; c = c.add(BigInteger.ONE)) {
            BigInteger slow = BigInteger.TWO;
            BigInteger fast = slow;
            BigInteger divisor = BigInteger.ONE;
            while (divisor.equals(BigInteger.ONE)) {
                slow = slow.pow(2).add(c).mod(n);
                fast = fast.pow(2).add(c).pow(2).add(c).mod(n);
                divisor = slow.subtract(fast).gcd(n);
            }
            if (!divisor.equals(n)) {
                return divisor.longValue();
            }
        }
    }
}
