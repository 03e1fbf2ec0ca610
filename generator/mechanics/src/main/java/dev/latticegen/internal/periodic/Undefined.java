package dev.latticegen.internal.periodic;

import static java.util.Objects.requireNonNull;

import dev.latticegen.internal.algebra.Condition;
import dev.latticegen.internal.number.Real;
import java.util.List;
import java.util.Optional;

/** What was asked for does not exist for this lattice, or at these values. The message says why. */
public class Undefined extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Undefined(String cause) {
        super(cause);
    }

    static void unless(List<Condition<Real>> conditions) {
        Optional<String> failure = Condition.firstFailure(conditions);
        if (failure.isPresent()) {
            throw new Undefined(failure.get());
        }
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }
}
