package dev.latticegen.internal.formulas;

import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;

/** Bounds on a value. */
record Interval(double low, double high) {
    static final Interval ANY = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    static Interval of(double value) {
        return new Interval(value, value);
    }

    Interval plus(Interval other) {
        return new Interval(low + other.low, high + other.high);
    }

    Interval times(Interval other) {
        var corners = DoubleStream.of(low * other.low, low * other.high, high * other.low, high * other.high)
                .map(x -> Double.isNaN(x) ? 0 : x)
                .summaryStatistics();
        return new Interval(corners.getMin(), corners.getMax());
    }

    Interval toThe(int power) {
        if (power < 0) {
            return low * high > 0 ? new Interval(1 / high, 1 / low).toThe(-power) : ANY;
        }
        double one = Math.pow(low, power);
        double other = Math.pow(high, power);
        return new Interval(
                (power > 0 && power % 2 == 0 && low * high < 0) ? 0 : Math.min(one, other), Math.max(one, other));
    }

    Interval cos() {
        DoublePredicate holds = angle -> Math.ceil((low - angle) / (2 * Math.PI)) <= (high - angle) / (2 * Math.PI);
        return new Interval(
                holds.test(Math.PI) ? -1 : Math.min(StrictMath.cos(low), StrictMath.cos(high)),
                holds.test(0) ? 1 : Math.max(StrictMath.cos(low), StrictMath.cos(high)));
    }
}
