package dev.trunkline.files.read;

import dev.trunkline.core.model.BadInputException;
import java.nio.charset.Charset;

/** Finds the code page that a user names. */
public final class CodePages {
    private CodePages() {}

    /** Throws a {@link BadInputException}, which begins with the flag, if there is none of that name. */
    public static Charset named(String flag, String name) {
        try {
            return Charset.forName(name.strip());
        } catch (IllegalArgumentException e) {
            throw new BadInputException(flag + " must name a code page such as windows-1250, not \"" + name + "\"", e);
        }
    }
}
