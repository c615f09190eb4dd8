package dev.trunkline.files.mip;

import dev.trunkline.files.mip.Mps.Sense;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A program that is put together in any order, since MPS wants it column by column. */
final class Matrix {
    private final Map<String, Row> rows = new LinkedHashMap<>();
    private final List<Variable> variables = new ArrayList<>();

    private record Row(String name, Sense sense, double rightHandSide) {}

    static final class Variable {
        private final String name;
        private double cost;
        /** Negative for one that need not be whole. */
        private final long most;

        private final Map<String, Double> coefficientByRow = new LinkedHashMap<>(4);

        private Variable(String name, double cost, long most) {
            this.name = name;
            this.cost = cost;
            this.most = most;
        }

        /** Adds to its coefficient in a row. A row that is not declared says that its sum is at least zero. */
        Variable in(String row, double coefficient) {
            if (coefficient != 0) {
                coefficientByRow.merge(row, coefficient, Double::sum);
            }
            return this;
        }
    }

    void declare(String row, Sense sense, double rightHandSide) {
        rows.put(row, new Row(row, sense, rightHandSide));
    }

    Variable continuous(String name, double cost) {
        return whole(name, cost, -1);
    }

    Variable binary(String name, double cost) {
        return whole(name, cost, 1);
    }

    Variable whole(String name, double cost, long most) {
        Variable variable = new Variable(name, cost, most);
        variables.add(variable);
        return variable;
    }

    /** Limits what the variables so far cost together. */
    void limitCosts(String row, double most) {
        declare(row, Sense.AT_MOST, most);
        variables.forEach(variable -> variable.in(row, variable.cost));
    }

    /** Takes the variables so far out of the objective. */
    void forgetCosts() {
        variables.forEach(variable -> variable.cost = 0);
    }

    void writeRows(Mps mps) throws IOException {
        Map<String, Row> all = new LinkedHashMap<>(rows);
        variables.forEach(variable -> variable.coefficientByRow
                .keySet()
                .forEach(row -> all.computeIfAbsent(row, name -> new Row(name, Sense.AT_LEAST, 0))));
        for (Row row : all.values()) {
            mps.row(row.name, row.sense, row.rightHandSide);
        }
    }

    void writeColumns(Mps mps) throws IOException {
        for (Variable variable : variables) {
            if (variable.most < 0) {
                mps.continuous(variable.name, variable.cost);
            } else {
                mps.whole(variable.name, variable.cost, variable.most);
            }
            for (Map.Entry<String, Double> entry : variable.coefficientByRow.entrySet()) {
                mps.entry(entry.getKey(), entry.getValue());
            }
        }
    }
}
