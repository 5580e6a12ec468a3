// Every number is made up.
pub fn instruction_costs() -> Vec<(Bytecode, GasCost)> {
    vec![
        (Sow, GasCost::new(4, 1)),
        (
            Reap(FieldIndex::new(0)),
            GasCost::new(1_250, 2),
        ),
    ]
}
