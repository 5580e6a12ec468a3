// Every number is made up.
pub fn default_gas_costs() -> GasCostsValues {
    GasCostsValuesV9 {
        sow: 3,
        reap: 1_250,
        hash: DependentCost::LightOperation {
            base: 11,
            units_per_gas: 200,
        },
        store: DependentCost::HeavyOperation {
            base: 40,
            gas_per_unit: 7,
        },
    }
    .into()
}
