package dev.latticegen.internal.exporters;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** A file for another tool. What its format cannot hold is refused when it is made, before anything is written. */
public interface Export {
    /** What a user must know of the file. */
    List<String> notes();

    /** Leaves the stream open. */
    void writeTo(OutputStream out) throws IOException;
}
