package dev.latticegen.internal.design;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Does jobs on all cores, and hands over their results in order while holding only a few. */
final class InOrder {
    private InOrder() {}

    /** The jobs are drawn, and the results taken, on the calling thread. */
    static <T> void run(Iterator<Supplier<T>> jobs, int aheadPerCore, Consumer<T> taker) {
        int cores = Runtime.getRuntime().availableProcessors();
        ExecutorService workers = Executors.newFixedThreadPool(cores);
        Deque<CompletableFuture<T>> pending = new ArrayDeque<>();
        try {
            while (jobs.hasNext() || !pending.isEmpty()) {
                while (pending.size() < aheadPerCore * Math.min(cores + 1, 24) && jobs.hasNext()) {
                    pending.add(CompletableFuture.supplyAsync(jobs.next(), workers));
                }
                taker.accept(pending.remove().join());
            }
        } finally {
            workers.shutdownNow();
        }
    }
}
