package org.rayvex.envelope.structure;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.rayvex.envelope.Sentence;
import org.rayvex.envelope.Separator;
import org.rayvex.envelope.UnprovedEnvelope;

/**
 * Cuts for a term of many arguments whose form is known. They are valid, and not proved to reach its envelope.
 *
 * @param isTied whether its cuts rely on how the arguments depend on each other. If not, they are costly
 * @param lines why they are valid
 */
record StructuredEnvelope(String method, boolean isTied, String why, List<String> lines, Supplier<Separator> separators)
        implements UnprovedEnvelope {

    @Override
    public Sentence reason() {
        return names -> why;
    }

    @Override
    public Optional<Sentence> advice() {
        return Optional.empty();
    }

    @Override
    public boolean hasFreeArguments() {
        return !isTied;
    }

    @Override
    public boolean cutsAboveGraph() {
        return isTied;
    }

    @Override
    public boolean isCostly() {
        return !isTied;
    }

    @Override
    public Separator newSeparator() {
        return separators.get();
    }

    @Override
    public List<Sentence> proof() {
        return lines.stream().<Sentence>map(line -> names -> line).toList();
    }
}
