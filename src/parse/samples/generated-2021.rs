//! THIS FILE WAS AUTO-GENERATED USING THE SUBSTRATE BENCHMARK CLI VERSION 3.0.0
//! DATE: 2021-03-08, STEPS: [50, ], REPEAT: 20, LOW RANGE: [], HIGH RANGE: []
//! Every number is made up.

pub trait WeightInfo {
	fn prune(b: u32, ) -> Weight;
}

impl WeightInfo for () {
	fn prune(b: u32, ) -> Weight {
		(1 as Weight).saturating_add(RocksDbWeight::get().reads(b as Weight))
	}
}

pub struct OrchardWeight<T>(PhantomData<T>);
impl<T: frame_system::Config> WeightInfo for OrchardWeight<T> {
	// Storage: Orchard Trees (r:1 w:1)
	// Storage: unknown [0x3a6f] (r:0 w:1)
	fn prune(b: u32, ) -> Weight {
		// Minimum execution time: 29_000 nanoseconds.
		(30_000_000 as Weight)
			.saturating_add((7_000 as Weight).saturating_mul(b as Weight))
			.saturating_add(T::DbWeight::get().reads(1 as Weight))
			.saturating_add(T::DbWeight::get().writes((2 as Weight).saturating_mul(b as Weight)))
	}
}
