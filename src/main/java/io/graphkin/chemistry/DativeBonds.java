package io.graphkin.chemistry;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.StreamSupport;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;

/**
 * Bonds whose two electrons both come from one atom, which RDKit writes as {@code ->} and CDK does not know. They count
 * for no valence of the donor, so a molecule is read and written without them, and they are added afterwards.
 */
public final class DativeBonds {
    private static final String PROPERTY = "graphkin:dative";

    private static final Pattern TOKEN = Pattern.compile(
            "(?<atom>\\[[^]]*+]|Cl|Br|[A-Za-z*])|(?<ring>%\\(\\d{1,5}\\)|%\\d\\d|\\d)|(?<arrow>->|<-)|(?<extension>\\s.*+)|.");

    /** SMILES without its dative bonds, and those as the numbers of a donor and an acceptor. */
    record Split(String smiles, List<int[]> bonds) {}

    /** A ring bond that has been opened: its atom, its arrow if any, and the place of its token. */
    private record Opening(int atom, String arrow, int token) {}

    private DativeBonds() {}

    public static void add(IAtomContainer molecule, int donor, int acceptor) {
        molecule.addBond(donor, acceptor, IBond.Order.SINGLE);
        mark(molecule.getBond(molecule.getBondCount() - 1));
    }

    /** Makes a single bond dative, from its first atom to its second. */
    public static void mark(IBond bond) {
        bond.setProperty(PROPERTY, true);
    }

    static boolean isDative(IBond bond) {
        return bond.getProperty(PROPERTY) != null;
    }

    static List<IBond> in(IAtomContainer molecule) {
        return StreamSupport.stream(molecule.bonds().spliterator(), false)
                .filter(DativeBonds::isDative)
                .toList();
    }

    static boolean occurIn(String smiles) {
        return smiles.contains("->") || smiles.contains("<-");
    }

    static Split split(String smiles) {
        if (!occurIn(smiles)) {
            return new Split(smiles, List.of());
        }
        List<String> tokens = new ArrayList<>();
        List<Integer> atomTokens = new ArrayList<>();
        List<int[]> bonds = new ArrayList<>();
        Deque<Integer> branches = new ArrayDeque<>();
        Map<String, Opening> rings = new HashMap<>();
        int previous = -1;
        String arrow = "";
        for (Matcher token = TOKEN.matcher(smiles); token.find(); ) {
            String text = token.group();
            if (token.group("arrow") != null) {
                arrow = text;
                continue;
            } else if (token.group("atom") != null) {
                if (!arrow.isEmpty()) {
                    bonds.add(directed(previous, arrow, atomTokens.size()));
                    tokens.add(".");
                }
                previous = atomTokens.size();
                atomTokens.add(tokens.size());
            } else if (token.group("ring") != null) {
                Opening opening = rings.remove(text);
                if (opening == null) {
                    rings.put(text, new Opening(previous, arrow, tokens.size()));
                } else if (!opening.arrow.isEmpty() || !arrow.isEmpty()) {
                    bonds.add(
                            arrow.isEmpty()
                                    ? directed(opening.atom, opening.arrow, previous)
                                    : directed(previous, arrow, opening.atom));
                    tokens.set(opening.token, "");
                    text = "";
                }
            } else if (!arrow.isEmpty()) {
                throw new IllegalArgumentException("An arrow leads to no atom");
            } else if (text.equals("(")) {
                branches.push(previous);
            } else if (text.equals(")")) {
                previous = branches.pop();
            }
            tokens.add(text);
            arrow = "";
        }
        if (!arrow.isEmpty()) {
            throw new IllegalArgumentException("An arrow leads to no atom");
        }
        // An atom that has lost a neighbour no longer has the geometry that its mark describes.
        bonds.stream()
                .flatMapToInt(Arrays::stream)
                .map(atomTokens::get)
                .forEach(place -> tokens.set(place, tokens.get(place).replaceAll("@(@|(TH|AL|SP|TB|OH)\\d+)?", "")));
        return new Split(String.join("", tokens), bonds);
    }

    private static int[] directed(int from, String arrow, int to) {
        return arrow.equals("->") ? new int[] {from, to} : new int[] {to, from};
    }

    /** Adds bonds to SMILES as ring bonds, with the highest numbers. */
    static String join(String smiles, List<int[]> bonds) {
        if (bonds.isEmpty()) {
            return smiles;
        }
        var joined = new StringBuilder();
        int atom = 0;
        for (Matcher token = TOKEN.matcher(smiles); token.find(); ) {
            joined.append(token.group());
            if (token.group("atom") != null) {
                for (int bond = 0; bond < bonds.size(); bond++) {
                    String number = "%" + (99 - bond);
                    if (99 - bond < 10 || smiles.contains(number)) {
                        throw new IllegalArgumentException("There are too many ring bonds");
                    } else if (bonds.get(bond)[0] == atom) {
                        joined.append("->").append(number);
                    } else if (bonds.get(bond)[1] == atom) {
                        joined.append("<-").append(number);
                    }
                }
                atom++;
            }
        }
        return joined.toString();
    }
}
