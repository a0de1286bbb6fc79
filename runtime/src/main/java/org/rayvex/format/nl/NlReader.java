package org.rayvex.format.nl;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.rayvex.analysis.Smoothing;
import org.rayvex.model.Model;
import org.rayvex.source.Diagnostic;
import org.rayvex.source.FileFailures;
import org.rayvex.source.InputException;
import org.rayvex.source.InputLimits;
import org.rayvex.source.SourcePosition;
import org.rayvex.source.SourceText;

/** Reads .nl files, text or binary. Every method throws {@link InputException} at the first error. */
public final class NlReader {
    private static final int HEADER_LINES = 10;

    /** Far more than any header takes. */
    private static final int HEADER_BYTES = 1 << 16;

    private static final String ROUNDED_POLE = "a quotient's zero and pole agree to 13 digits, as when x/70 is written"
            + " 0.0142857142857143*x; it is read as 0/0 there, without a pole";

    private NlReader() {}

    public static Model read(Path file) {
        return read(file, InputLimits.DEFAULT).model();
    }

    /** The first objective counts. Names come from the .col and .row files beside it, where they exist. */
    public static NlFile read(Path file, InputLimits limits) {
        return read(file, limits, OptionalInt.empty());
    }

    /** The same with the objective that {@code objno} picks, counted from 1; or with none for 0. */
    public static NlFile read(Path file, InputLimits limits, OptionalInt objno) {
        byte[] bytes = SourceText.bytesOf(file, limits);
        NlScanner text = new NlScanner(text(file, bytes));
        NlHeader header = NlHeader.read(text, limits, bytes.length);
        NlInput in = isBinary(bytes) ? binary(file, bytes, header) : text;
        List<Diagnostic> warnings = new ArrayList<>();
        NlNames names = NlNames.beside(file, header, limits, warnings::add);
        SourcePosition place = SourcePosition.wholeFile(file.toString());
        if (objno.isPresent() && objno.getAsInt() > header.objectives()) {
            throw new InputException(
                    place,
                    "objno is " + objno.getAsInt() + ", but the file has "
                            + (header.objectives() == 1 ? "one objective" : header.objectives() + " objectives"));
        }
        if (objno.isEmpty() && header.objectives() > 1) {
            warnings.add(Diagnostic.warning(
                    place,
                    "the file has " + header.objectives()
                            + " objectives, and only the first counts; with -AMPL, objno=2 picks the second"));
        }
        int objective = objno.orElse(Math.min(1, header.objectives())) - 1;
        Model rounded = new NlSegments(in, header, limits, objective).read(NlNames.stub(file), names);
        Model model = Smoothing.withoutRoundedPoles(rounded);
        if (!model.equals(rounded)) {
            warnings.add(Diagnostic.warning(place, ROUNDED_POLE));
        }
        return new NlFile(model, header.shape(Math.max(0, objective)), warnings);
    }

    /** From the header alone, so that an answer can be written without waiting for the rest. */
    public static NlShape shapeOf(Path file, InputLimits limits) {
        try (InputStream stream = Files.newInputStream(file)) {
            return NlHeader.read(new NlScanner(text(file, stream.readNBytes(HEADER_BYTES))), limits, Long.MAX_VALUE)
                    .shape(0);
        } catch (IOException failure) {
            throw new InputException(
                    SourcePosition.wholeFile(file.toString()), "cannot read the file: " + FileFailures.reason(failure));
        }
    }

    public static Model parse(SourceText source, InputLimits limits) {
        NlScanner in = new NlScanner(source);
        NlHeader header = NlHeader.read(in, limits, source.text().length());
        return Smoothing.withoutRoundedPoles(new NlSegments(in, header, limits, Math.min(1, header.objectives()) - 1)
                .read(source.name(), NlNames.NONE));
    }

    private static boolean isBinary(byte[] bytes) {
        return bytes.length > 0 && "bBzZ".indexOf(bytes[0]) >= 0;
    }

    /** All that is text: of a binary file, the header. */
    private static SourceText text(Path file, byte[] bytes) {
        if (bytes.length > 1 && "hH".indexOf(bytes[0]) >= 0 && Character.isDigit(bytes[1])) {
            throw new InputException(
                    SourcePosition.wholeFile(file.toString()),
                    "this binary .nl file is in the form for billions of nonzeros, which is not supported; in AMPL, use `write bSTUB;` or `write gSTUB;`");
        }
        return SourceText.decode(file.toString(), isBinary(bytes) ? Arrays.copyOf(bytes, headerEnd(bytes)) : bytes);
    }

    private static int headerEnd(byte[] bytes) {
        int end = 0;
        for (int lines = 0; lines < HEADER_LINES && end < bytes.length; end++) {
            lines += bytes[end] == '\n' ? 1 : 0;
        }
        return end;
    }

    private static NlInput binary(Path file, byte[] bytes, NlHeader header) {
        ByteOrder order =
                switch (header.arithmetic()) {
                    case 0 -> ByteOrder.nativeOrder();
                    case 1 -> ByteOrder.LITTLE_ENDIAN;
                    case 2 -> ByteOrder.BIG_ENDIAN;
                    default ->
                        throw new InputException(
                                SourcePosition.wholeFile(file.toString()),
                                "this binary .nl file does not hold IEEE numbers; in AMPL, `write gSTUB;` writes it as text");
                };
        return new NlBinary(
                file.toString(),
                ByteBuffer.wrap(bytes).order(order).position(headerEnd(bytes)),
                "zZ".indexOf(bytes[0]) >= 0);
    }
}
