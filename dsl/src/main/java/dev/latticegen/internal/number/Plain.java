package dev.latticegen.internal.number;

import java.math.BigDecimal;

/** A double as a scalar, for estimates that are made at each of a great many designs. */
public record Plain(double value) implements Scalar<Plain> {
    public static final Numbers<Plain> NUMBERS = new Numbers<>() {
        @Override
        public Plain of(BigDecimal value) {
            return new Plain(value.doubleValue());
        }

        @Override
        public Plain pi() {
            return new Plain(Math.PI);
        }
    };

    @Override
    public Plain plus(Plain other) {
        return new Plain(value + other.value);
    }

    @Override
    public Plain times(Plain other) {
        return new Plain(value * other.value);
    }

    @Override
    public Plain over(Plain other) {
        return new Plain(value / other.value);
    }

    @Override
    public Plain negate() {
        return new Plain(-value);
    }

    @Override
    public Plain abs() {
        return new Plain(Math.abs(value));
    }

    @Override
    public Plain sqrt() {
        return new Plain(Math.sqrt(value));
    }

    @Override
    public Plain sin() {
        return new Plain(Math.sin(value));
    }

    @Override
    public Plain cos() {
        return new Plain(Math.cos(value));
    }

    @Override
    public Plain pow(Plain exponent) {
        return new Plain(Math.pow(value, exponent.value));
    }

    @Override
    public Plain scaled(long numerator, long denominator) {
        return new Plain(value * (double) numerator / (double) denominator);
    }
}
