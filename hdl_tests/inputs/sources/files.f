// As simulators and slang take it.
+define+USE_POWER_PINS
ifdef.v
