package dev.latticegen.internal.formulas;

import dev.latticegen.internal.number.Decimals;
import dev.latticegen.internal.periodic.Undefined;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/** Holds exact algebra, whose cost cannot be foreseen, to a time and a size. */
final class Budget {
    static final int MOST_TERMS = 20_000;
    static final int MOST_UNKNOWNS = 150;

    /** A limit has been passed. */
    static final class Exceeded extends Undefined {
        private static final long serialVersionUID = 1;

        Exceeded(String message) {
            super(message);
        }
    }

    private Budget() {}

    /** Throws {@link Undefined} if the job passes a limit. */
    static <T> T within(Duration time, Supplier<T> job) {
        FutureTask<T> task = new FutureTask<>(job::get);
        // A daemon, since the library's factoring cannot be stopped from outside.
        Thread worker = new Thread(task, "closed forms");
        worker.setDaemon(true);
        worker.start();
        try {
            return task.get(time.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            throw exceeded(
                    "they were not found within the budget of " + Decimals.shortest(time.toMillis() / 1000.0) + " s");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw exceeded("the search was interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof OutOfMemoryError) {
                throw exceeded("they do not fit in memory");
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } finally {
            task.cancel(true);
        }
    }

    static void checkTime() {
        if (Thread.currentThread().isInterrupted()) {
            throw exceeded("time is up");
        }
    }

    static Exceeded exceeded(String reason) {
        return new Exceeded(
                "the lattice is too large for closed forms: " + reason
                        + ". Fix parameters to numbers, geometric ones first; ask for no more tensors than you need; or solve it in numbers");
    }
}
