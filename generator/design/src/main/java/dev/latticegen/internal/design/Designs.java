package dev.latticegen.internal.design;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;

/** Where a sweep's designs come from. */
interface Designs extends Closeable {
    /** Up to so many more; none at the end. */
    Batch next(int most);

    /** The names of the columns of text that come with them. */
    default List<String> labels() {
        return List.of();
    }

    /** Empty if it is not known in advance. */
    OptionalLong total();

    @Override
    default void close() throws IOException {}
}
