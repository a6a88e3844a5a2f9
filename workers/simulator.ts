import { expose, transfer } from 'comlink';
import { Runner } from '../src/runner/runner';

class SimulatorWorker extends Runner {
  override frame(...request: Parameters<Runner['frame']>) {
    const frame = super.frame(...request);
    if (!frame) return null;
    const arrays = [frame.marks, frame.raster?.pixels, frame.occupancy?.shares];
    return transfer(
      frame,
      arrays.flatMap((array) => (array ? [array.buffer] : [])),
    );
  }
}

expose(new SimulatorWorker());
