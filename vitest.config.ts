import {defineConfig} from 'vitest/config';

// Generous limits: no test asserts on time, and a busy machine must not fail one.
const limits = {testTimeout: 120_000, hookTimeout: 120_000, setupFiles: 'test/support/setup.ts'};

// A state that lasts under a second, such as a press of reset, can pass unseen on a stalled CI machine: hence one retry.
export default defineConfig({
	test: {
		projects: [
			{
				test: {
					...limits,
					name: 'unit',
					include: ['test/**/*.test.ts'],
					retry: process.env.CI ? 1 : 0,
					exclude: ['test/peers/**'],
				},
			},
			{test: {...limits, name: 'peers', include: ['test/peers/*.test.ts']}},
		],
	},
});
