import { loadModel } from '../../../src/scene/load.ts';
import { dracoModel, ktx2Model, meshoptModel } from './compressed.ts';

const summary = ({ name, bounds, images, warnings }) => ({ name, max: bounds.max, images: images.length, warnings });
const makers = { dracoModel, ktx2Model, meshoptModel };

window.openSource = (source) => loadModel(source).then(summary, (error) => error.message);
window.openMade = async (maker) => summary(await (await makers[maker]()).load());
